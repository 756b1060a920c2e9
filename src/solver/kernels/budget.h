/* Whether a step from a source may arrive between a target's floor and its ceiling. */
#ifndef LACAS_KERNELS_BUDGET_H
#define LACAS_KERNELS_BUDGET_H

#include "solver/kernels/segments.h"

/* A source, with its cost rounded both ways. */
typedef struct viewpoint {
    floats x, y;
    floats shrink_x, shrink_y; /* they undo the frame's stretch */
    floats rise;               /* see look_space */
    floats low_cost, high_cost;
    floats least_excess;
    floats reach;
} viewpoint;

LANEWISE viewpoint viewpoint_of(const frame *view, float_point source, float cost,
                                const look_space *space) {
    /* With the widening of floors and ceilings, this covers the rounding of costs and lengths. */
    const float margin = 0x1p-19F * magnitude_of(source) + 0x1p-20F * cost;
    return (viewpoint){floats_of(source.x),
                       floats_of(source.y),
                       floats_of(view->shrink.x),
                       floats_of(view->shrink.y),
                       floats_of(space->rise),
                       floats_of(cost - margin),
                       floats_of(cost + margin),
                       floats_of(cost - margin - source.x * space->rise),
                       floats_of(space->reach * (1 + 0x1p-18F) + 0x1p-19F * magnitude_of(source))};
}

LANEWISE floats squared_length(const viewpoint *from, floats x, floats y) {
    x *= from->shrink_x;
    y *= from->shrink_y;
    return x * x + y * y;
}

LANEWISE ints under_ceiling(const viewpoint *from, const float *ceiling, floats squared) {
    const floats most = floats_min(floats_load(ceiling) - from->low_cost, from->reach);
    return squared < most * floats_abs(most);
}

LANEWISE ints over_floor(const viewpoint *from, const float *floor, floats squared) {
    const floats least = floats_load(floor) - from->high_cost;
    return least * floats_abs(least) <= squared;
}

/* Ceilings rise along x, toward the other end, about as fast as a step's cost. So the excess, which
 * leaves that rise out, bounds a cell more tightly: a step adds at least length - dx to it. */
LANEWISE ints cells_in_budget(const viewpoint *from, const box_level *level, int32_t first,
                              box_lanes cells) {
    const floats ahead = cells.high_x - from->x;
    const floats near_x = floats_max(floats_max(cells.low_x - from->x, -ahead), floats_of(0));
    const floats near_y =
        floats_max(floats_max(cells.low_y - from->y, from->y - cells.high_y), floats_of(0));
    const floats spare =
        floats_max(floats_load(level->excess + first) - from->least_excess, floats_of(0));
    const floats aside = near_y * from->shrink_y;
    const floats advance = floats_max(ahead * from->rise, (cells.low_x - from->x) * from->rise);
    const ints alive =
        under_ceiling(from, level->ceiling + first, squared_length(from, near_x, near_y)) &
        (aside * aside < spare * (spare + (advance + advance)));
    if (level->floor == NULL) {
        return alive;
    }
    return alive &
           over_floor(from, level->floor + first,
                      squared_length(from, floats_max(ahead, from->x - cells.low_x),
                                     floats_max(cells.high_y - from->y, from->y - cells.low_y)));
}

KERNEL void merge_ceilings(const box_level *below, int32_t group, const box_level *level,
                           float rise) {
    floats excess = floats_of(-INFINITY);
    for (int32_t i = group * GROUP_SIZE; i < (group + 1) * GROUP_SIZE; i += FLOAT_LANES) {
        excess =
            floats_max(excess, below->excess != NULL ? floats_load(below->excess + i)
                                                     : floats_load(below->ceiling + i) -
                                                           floats_load(below->low_x + i) * rise);
    }
    level->excess[group] = floats_greatest(excess);
    level->ceiling[group] = group_greatest(below->ceiling, group);
}

#endif
