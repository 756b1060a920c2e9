/* Kernels in double precision: checking coordinates, and building and searching the k-d tree. */
#ifndef LACAS_KERNELS_TREE_H
#define LACAS_KERNELS_TREE_H

#include "solver/kernels/sort.h"

/* Running extremes of vectors. */
typedef struct double_range {
    doubles low, high;
} double_range;

LANEWISE void range_include(double_range *range, doubles values) {
    range->low = doubles_min(range->low, values);
    range->high = doubles_max(range->high, values);
}

LANEWISE uint32_t lanes_in_range(doubles values) {
    const doubles size = doubles_abs(values);
    return doubles_at_most(size, doubles_of(LACAS_MAX_COORDINATE)) &
           (doubles_at_most(doubles_of(LACAS_MIN_COORDINATE), size) |
            doubles_at_most(size, doubles_of(0)));
}

KERNEL bool measure(const point *points, int64_t count, box *bounds) {
    enum { STEP = DOUBLE_LANES / 2 };
    const uint32_t all = first_lanes(DOUBLE_LANES, DOUBLE_LANES);
    double_range range = {doubles_of(INFINITY), doubles_of(-INFINITY)};
    uint32_t valid = all;
    for (int64_t i = 0; i < count; i += STEP) {
        point tail[STEP];
        const point *next = points + i;
        if (i + STEP > count) {
            for (int64_t k = 0; k < STEP; k++) {
                tail[k] = points[min_int64(i + k, count - 1)];
            }
            next = tail;
        }
        valid &= lanes_in_range(doubles_load(next));
        range_include(&range, doubles_load(next));
    }
    *bounds = EMPTY_BOX;
    for (int32_t lane = 0; lane < DOUBLE_LANES; lane += 2) {
        *bounds = box_union(*bounds, (box){{range.low[lane], range.low[lane + 1]},
                                           {range.high[lane], range.high[lane + 1]}});
    }
    return valid == all;
}

/* Writes the least and greatest of `count` values. */
LANEWISE void bound_column(const double *values, int32_t count, double *low, double *high) {
    *low = *high = values[0];
    if (count < DOUBLE_LANES) {
        for (int32_t i = 1; i < count; i++) {
            *low = min_double(*low, values[i]);
            *high = max_double(*high, values[i]);
        }
        return;
    }
    const doubles last = doubles_load(values + count - DOUBLE_LANES);
    double_range range = {last, last};
    for (int32_t i = 0; i + DOUBLE_LANES < count; i += DOUBLE_LANES) {
        range_include(&range, doubles_load(values + i));
    }
    for (int32_t lane = 0; lane < DOUBLE_LANES; lane++) {
        *low = min_double(*low, range.low[lane]);
        *high = max_double(*high, range.high[lane]);
    }
}

KERNEL box bound(point_columns points, int32_t count) {
    box area;
    bound_column(points.x, count, &area.low.x, &area.high.x);
    bound_column(points.y, count, &area.low.y, &area.high.y);
    return area;
}

LANEWISE int32_t pack_points(point_columns to, int32_t at, point_columns from, int32_t first,
                             uint32_t chosen) {
    doubles_pack(to.x + at, doubles_load(from.x + first), chosen);
    doubles_pack(to.y + at, doubles_load(from.y + first), chosen);
    indices_pack(to.indices + at, from.indices + first, chosen);
    return at + lanes_set(chosen);
}

KERNEL int32_t partition(point_columns points, point_columns spare, int32_t count, bool along_y,
                         double pivot) {
    const double *keys = along_y ? points.y : points.x;
    /* The last vector writes past the range, so what stands there is put back afterwards. */
    const doubles next_x = doubles_load(points.x + count);
    const doubles next_y = doubles_load(points.y + count);
    int32_t next_indices[DOUBLE_LANES];
    memcpy(next_indices, points.indices + count, sizeof next_indices);
    int32_t below = 0;
    int32_t above = 0;
    for (int32_t i = 0; i < count; i += DOUBLE_LANES) {
        const uint32_t present = first_lanes(count - i, DOUBLE_LANES);
        const uint32_t lower = doubles_less(doubles_load(keys + i), doubles_of(pivot));
        above = pack_points(spare, above, points, i, present & ~lower);
        below = pack_points(points, below, points, i, present & lower);
    }
    for (int32_t i = 0; i < above; i += DOUBLE_LANES) {
        memcpy(points.x + below + i, spare.x + i, sizeof(doubles));
        memcpy(points.y + below + i, spare.y + i, sizeof(doubles));
        memcpy(points.indices + below + i, spare.indices + i, sizeof next_indices);
    }
    memcpy(points.x + count, &next_x, sizeof next_x);
    memcpy(points.y + count, &next_y, sizeof next_y);
    memcpy(points.indices + count, next_indices, sizeof next_indices);
    return below;
}

/* Of the lanes exactly at the cursor's distance, those that it has passed, and the centre. */
LANEWISE uint32_t passed_ties(const kd_ring *ring, const int32_t *indices, uint32_t ties) {
    uint32_t passed = 0;
    for (; ties != 0; ties &= ties - 1) {
        const int32_t lane = __builtin_ctz(ties);
        const bool done =
            indices[lane] <= ring->cursor.index || indices[lane] == ring->center_index;
        passed |= (uint32_t)done << lane;
    }
    return passed;
}

KERNEL void narrow_ring(kd_ring *ring) {
    sort(ring->found, ring->most, NULL);
    ring->found.count = ring->most;
    ring->outer = ring->found.keys[ring->most - 1];
    ring->outer_index = ring->found.indices[ring->most - 1];
    ring->nearest_first = true;
}

LANEWISE void collect_leaf(kd_ring *ring, int32_t first, int32_t count) {
    const point_columns points = ring->points;
    const doubles inner = doubles_of(ring->cursor.squared);
    const doubles outer = doubles_of(ring->outer);
    const point center = ring->center;
    ranking found = ring->found;
    for (int32_t i = first; i < first + count; i += DOUBLE_LANES) {
        const doubles x = doubles_load(points.x + i) - center.x;
        const doubles y = doubles_load(points.y + i) - center.y;
        const doubles squared = x * x + y * y;
        uint32_t chosen = first_lanes(first + count - i, DOUBLE_LANES) &
                          doubles_at_most(inner, squared) & doubles_at_most(squared, outer);
        chosen &= ~passed_ties(ring, points.indices + i, chosen & doubles_at_most(squared, inner));
        doubles_pack(found.keys + found.count, squared, chosen);
        indices_pack(found.indices + found.count, points.indices + i, chosen);
        found.count += lanes_set(chosen);
    }
    ring->found.count = found.count;
    if (found.count > kd_ring_room(ring->most)) {
        narrow_ring(ring);
    }
}

/* The cells that meet the ring. Rounding is monotonic, so no point of a cell comes out nearer or
 * farther than its box does. */
LANEWISE uint32_t cells_in_ring(const kd_ring *ring, const kd_node *node, double *nearest) {
    uint32_t cells = 0;
    for (int32_t i = 0; i < KD_CELLS; i += DOUBLE_LANES) {
        const doubles left = doubles_load(node->low_x + i) - ring->center.x;
        const doubles right = ring->center.x - doubles_load(node->high_x + i);
        const doubles down = doubles_load(node->low_y + i) - ring->center.y;
        const doubles up = ring->center.y - doubles_load(node->high_y + i);
        const doubles near_x = doubles_max(doubles_max(left, right), doubles_of(0));
        const doubles near_y = doubles_max(doubles_max(down, up), doubles_of(0));
        const doubles far_x = doubles_min(left, right);
        const doubles far_y = doubles_min(down, up);
        const doubles near = near_x * near_x + near_y * near_y;
        memcpy(nearest + i, &near, sizeof near);
        cells |= (doubles_at_most(near, doubles_of(ring->outer)) &
                  doubles_at_most(doubles_of(ring->cursor.squared), far_x * far_x + far_y * far_y))
                 << i;
    }
    return cells;
}

KERNEL void collect_ring(kd_ring *ring, const kd_node *node) {
    double nearest[KD_CELLS];
    uint32_t cells = cells_in_ring(ring, node, nearest);
    while (cells != 0) {
        int32_t cell = __builtin_ctz(cells);
        if (ring->nearest_first) {
            for (uint32_t others = cells; others != 0; others &= others - 1) {
                const int32_t other = __builtin_ctz(others);
                cell = nearest[other] < nearest[cell] ? other : cell;
            }
            if (nearest[cell] > ring->outer) {
                return;
            }
        }
        cells &= ~(UINT32_C(1) << cell);
        if (((node->least_index[cell] > ring->outer_index) & (nearest[cell] == ring->outer)) |
            ((node->greatest_index[cell] <= ring->cursor.index) &
             (nearest[cell] == ring->cursor.squared))) {
            continue;
        }
        if (node->children[cell] != NULL) {
            collect_ring(ring, node->children[cell]);
        } else {
            collect_leaf(ring, node->first[cell], node->count[cell]);
        }
    }
}

#endif
