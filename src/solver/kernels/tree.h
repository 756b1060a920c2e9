/* Kernels in double precision: checking coordinates, and building and searching the k-d tree. */
#ifndef LACAS_KERNELS_TREE_H
#define LACAS_KERNELS_TREE_H

#include "solver/geometry/space.h"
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

KERNEL void bound(const point_columns *points, kd_node *node, int32_t cell) {
    for (int32_t axis = 0; axis < points->dimensions; axis++) {
        double low;
        double high;
        bound_column(column_of(*points, axis) + node->first[cell], node->count[cell], &low, &high);
        node->sides[axis].low[cell] = low;
        node->sides[axis].high[cell] = high;
    }
}

/* What one pass of a partition moves. The last pass takes the keys and indices along. */
typedef struct moved_columns {
    double *values, *keys;
    int32_t *indices;
} moved_columns;

LANEWISE int32_t pack_points(moved_columns to, int32_t at, moved_columns from, int32_t first,
                             uint32_t chosen, bool is_last) {
    doubles_pack(to.values + at, doubles_load(from.values + first), chosen);
    if (is_last) {
        doubles_pack(to.keys + at, doubles_load(from.keys + first), chosen);
        indices_pack(to.indices + at, from.indices + first, chosen);
    }
    return at + lanes_set(chosen);
}

LANEWISE void copy_points(moved_columns to, int32_t at, moved_columns from, int32_t first,
                          bool is_last) {
    memcpy(to.values + at, from.values + first, sizeof(doubles));
    if (is_last) {
        memcpy(to.keys + at, from.keys + first, sizeof(doubles));
        memcpy(to.indices + at, from.indices + first, DOUBLE_LANES * sizeof(int32_t));
    }
}

LANEWISE int32_t partition_pass(moved_columns points, moved_columns spare, int32_t count,
                                double pivot, bool is_last) {
    /* The last vector writes past the range, so what stands there is put back afterwards. */
    double next_values[DOUBLE_LANES];
    double next_keys[DOUBLE_LANES];
    int32_t next_indices[DOUBLE_LANES];
    const moved_columns next = {next_values, next_keys, next_indices};
    copy_points(next, 0, points, count, is_last);
    int32_t below = 0;
    int32_t above = 0;
    for (int32_t i = 0; i < count; i += DOUBLE_LANES) {
        const uint32_t present = first_lanes(count - i, DOUBLE_LANES);
        const uint32_t lower = doubles_less(doubles_load(points.keys + i), doubles_of(pivot));
        above = pack_points(spare, above, points, i, present & ~lower, is_last);
        below = pack_points(points, below, points, i, present & lower, is_last);
    }
    for (int32_t i = 0; i < above; i += DOUBLE_LANES) {
        copy_points(points, below + i, spare, i, is_last);
    }
    copy_points(points, count, next, 0, is_last);
    return below;
}

KERNEL int32_t partition(const point_columns *points, int32_t first, int32_t count,
                         const point_columns *spare, int32_t axis, double pivot) {
    const moved_columns room = {column_of(*spare, 0), column_of(*spare, 1), spare->indices};
    moved_columns moved = {NULL, column_of(*points, axis) + first, points->indices + first};
    for (int32_t other = points->dimensions - 1; other > 1; other--) {
        moved.values = column_of(*points, other - (other <= axis)) + first;
        (void)partition_pass(moved, room, count, pivot, false);
    }
    moved.values = column_of(*points, axis == 0) + first;
    return partition_pass(moved, room, count, pivot, true);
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

/* The sums run in the order of space_distance_squared, and so give its bits. */
LANEWISE void collect_leaf(kd_ring *ring, int32_t first, int32_t count, int32_t dimensions) {
    const point_columns points = ring->points;
    const doubles inner = doubles_of(ring->cursor.squared);
    const doubles outer = doubles_of(ring->outer);
    const point center = plane_point(ring->center);
    ranking found = ring->found;
    for (int32_t i = first; i < first + count; i += DOUBLE_LANES) {
        const doubles x = doubles_load(column_of(points, 0) + i) - center.x;
        const doubles y = doubles_load(column_of(points, 1) + i) - center.y;
        doubles squared = x * x + y * y;
        for (int32_t axis = 2; axis < dimensions; axis++) {
            const doubles apart = doubles_load(column_of(points, axis) + i) - ring->center[axis];
            squared += apart * apart;
        }
        uint32_t chosen = first_lanes(first + count - i, DOUBLE_LANES) &
                          doubles_at_most(inner, squared) & doubles_at_most(squared, outer);
        chosen &= ~passed_ties(ring, points.indices + i, chosen & doubles_at_most(squared, inner));
        doubles_pack(found.keys + found.count, squared, chosen);
        indices_pack(found.indices + found.count, points.indices + i, chosen);
        found.count += lanes_set(chosen);
    }
    ring->found.count = found.count;
    ring->scanned += dimensions > 2 ? count * dimensions : 0;
    if (found.count > kd_ring_room(ring->most)) {
        narrow_ring(ring);
    }
}

/* Squared distances to the nearest and the farthest points of boxes. */
LANEWISE double_range squares_along(const kd_sides *sides, int32_t first, double center) {
    const doubles before = doubles_load(sides->low + first) - center;
    const doubles after = center - doubles_load(sides->high + first);
    const doubles near = doubles_max(doubles_max(before, after), doubles_of(0));
    const doubles far = doubles_min(before, after);
    return (double_range){near * near, far * far};
}

/* The cells that meet the ring. Rounding is monotonic, so no point of a cell comes out nearer or
 * farther than its box does. */
LANEWISE uint32_t cells_in_ring(const kd_ring *ring, const kd_node *node, double *nearest,
                                int32_t dimensions) {
    uint32_t cells = 0;
    for (int32_t i = 0; i < KD_CELLS; i += DOUBLE_LANES) {
        double_range squared = squares_along(&node->sides[0], i, ring->center[0]);
        for (int32_t axis = 1; axis < dimensions; axis++) {
            const double_range more = squares_along(&node->sides[axis], i, ring->center[axis]);
            squared = (double_range){squared.low + more.low, squared.high + more.high};
        }
        memcpy(nearest + i, &squared.low, sizeof squared.low);
        cells |= (doubles_at_most(squared.low, doubles_of(ring->outer)) &
                  doubles_at_most(doubles_of(ring->cursor.squared), squared.high))
                 << i;
    }
    return cells;
}

KERNEL void collect_in_plane(kd_ring *ring, const kd_node *node);
KERNEL void collect_in_space(kd_ring *ring, const kd_node *node);

LANEWISE void collect_node(kd_ring *ring, const kd_node *node, bool is_plane) {
    const int32_t dimensions = is_plane ? 2 : ring->points.dimensions;
    double nearest[KD_CELLS];
    uint32_t cells = cells_in_ring(ring, node, nearest, dimensions);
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
            (is_plane ? collect_in_plane : collect_in_space)(ring, node->children[cell]);
        } else {
            collect_leaf(ring, node->first[cell], node->count[cell], dimensions);
        }
    }
}

KERNEL void collect_in_plane(kd_ring *ring, const kd_node *node) {
    collect_node(ring, node, true);
}

KERNEL void collect_in_space(kd_ring *ring, const kd_node *node) {
    collect_node(ring, node, false);
}

KERNEL void collect_ring(kd_ring *ring, const kd_node *node) {
    (ring->points.dimensions == 2 ? collect_in_plane : collect_in_space)(ring, node);
}

#endif
