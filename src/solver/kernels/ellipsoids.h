/* Which points and cells of a tree may lie in an ellipsoid. */
#ifndef LACAS_KERNELS_ELLIPSOIDS_H
#define LACAS_KERNELS_ELLIPSOIDS_H

#include "solver/kernels/cuboid_layout.h"
#include "solver/kernels/lanes.h"

LANEWISE floats squares_to_points(const lane_row *rows, int32_t part, const float *from,
                                  int32_t dimensions) {
    floats sum = floats_of(0);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const floats offset = floats_load(rows[axis].lanes + part) - from[axis];
        sum += offset * offset;
    }
    return sum;
}

LANEWISE floats squares_to_boxes(const lane_row *rows, int32_t part, const float *from,
                                 int32_t dimensions) {
    floats sum = floats_of(0);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const floats offset =
            floats_max(floats_max(floats_load(rows[axis].lanes + part) - from[axis],
                                  from[axis] - floats_load(rows[dimensions + axis].lanes + part)),
                       floats_of(0));
        sum += offset * offset;
    }
    return sum;
}

/* Lower bounds on the sum of distances over boxes. The sum is convex, so it lies above its tangent
 * at the centre, which is nearly level between the foci. */
LANEWISE floats least_sums(const lane_row *rows, int32_t part, const float *const foci[2],
                           int32_t dimensions) {
    const float doubt = length_doubt(dimensions);
    floats squares[2] = {floats_of(0), floats_of(0)};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const floats center = (floats_load(rows[axis].lanes + part) +
                               floats_load(rows[dimensions + axis].lanes + part)) *
                              0.5F;
        squares[0] += (center - foci[0][axis]) * (center - foci[0][axis]);
        squares[1] += (center - foci[1][axis]) * (center - foci[1][axis]);
    }
    const floats lengths[2] = {floats_root(squares[0]), floats_root(squares[1])};
    const floats units[2] = {1 / (lengths[0] + FRAME_GRAIN), 1 / (lengths[1] + FRAME_GRAIN)};
    floats fall = floats_of(0);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const floats low = floats_load(rows[axis].lanes + part);
        const floats high = floats_load(rows[dimensions + axis].lanes + part);
        const floats center = (low + high) * 0.5F;
        const floats slope =
            (center - foci[0][axis]) * units[0] + (center - foci[1][axis]) * units[1];
        fall += (floats_abs(slope) + 2 * doubt) * (high - low);
    }
    return (lengths[0] + lengths[1]) * (1 - doubt) - fall * 0.5F;
}

LANEWISE void survey_points(const packed_tree *tree, int32_t first, int32_t end,
                            const ellipsoid *shape, slot_list *found) {
    const int32_t dimensions = tree->dimensions;
    int32_t count = found->count;
    for (int32_t group = first; group < end; group++) {
        const lane_row *rows = tree->levels[0] + (int64_t)group * dimensions;
        const uint32_t members = group_members(tree->counts[0], group);
        for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
            const floats sums =
                floats_root(squares_to_points(rows, part, shape->foci[0], dimensions)) +
                floats_root(squares_to_points(rows, part, shape->foci[1], dimensions));
            const uint32_t inside = floats_less(sums, floats_of(shape->length)) & members >> part;
            floats_pack(found->slots + count, indices_from(group * GROUP_SIZE + part), inside);
            floats_pack(found->sums + count, sums, inside);
            count += lanes_set(inside);
        }
    }
    found->count = count;
}

KERNEL void survey_cells(const packed_tree *tree, int32_t level, int32_t group,
                         const ellipsoid *shape, slot_list *found) {
    const int32_t dimensions = tree->dimensions;
    const lane_row *rows = tree->levels[level] + (int64_t)group * 2 * dimensions;
    uint32_t cells = 0;
    for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
        cells |=
            floats_less(least_sums(rows, part, shape->foci, dimensions), floats_of(shape->length))
            << part;
    }
    for (cells &= group_members(tree->counts[level], group); cells != 0; cells &= cells - 1) {
        const int32_t below = group * GROUP_SIZE + __builtin_ctz(cells);
        if (level > 1) {
            survey_cells(tree, level - 1, below, shape, found);
        } else {
            survey_points(tree, below, below + 1, shape, found);
        }
    }
}

KERNEL void survey(const packed_tree *tree, const ellipsoid *shape, slot_list *found) {
    found->count = 0;
    if (tree->top > 0) {
        survey_cells(tree, tree->top, 0, shape, found);
    } else {
        survey_points(tree, 0, group_count(tree->counts[0]), shape, found);
    }
}

KERNEL int32_t slots_under(const slot_list *list, float sum, int32_t *slots) {
    int32_t count = 0;
    for (int32_t i = 0; i < list->count; i += FLOAT_LANES) {
        const uint32_t under = floats_less(floats_load(list->sums + i), floats_of(sum)) &
                               first_lanes(list->count - i, FLOAT_LANES);
        floats_pack(slots + count, floats_load(list->slots + i), under);
        count += lanes_set(under);
    }
    return count;
}

KERNEL void rate_targets(const packed_tree *targets, const float *const ends[2],
                         target_rows *const rows[2]) {
    const int32_t dimensions = targets->dimensions;
    for (int32_t group = 0; group < group_count(targets->counts[0]); group++) {
        const lane_row *points = targets->levels[0] + (int64_t)group * dimensions;
        for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
            const floats away[2] = {
                floats_root(squares_to_points(points, part, ends[0], dimensions)),
                floats_root(squares_to_points(points, part, ends[1], dimensions))};
            for (int32_t side = 0; side < 2; side++) {
                target_rows *rated = &rows[side][group];
                floats_store(rated->cost.lanes + part, floats_of(INFINITY));
                floats_store(rated->ahead.lanes + part, away[1 - side]);
                floats_store(rated->lean.lanes + part, (away[1 - side] - away[side]) * 0.5F);
            }
        }
    }
}

#endif
