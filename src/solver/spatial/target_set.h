/* Points that a search may still improve. Each has a range of costs: arriving under its floor is
 * impossible, and at or over its ceiling is useless. All of it is rounded outwards. */
#ifndef LACAS_SPATIAL_TARGET_SET_H
#define LACAS_SPATIAL_TARGET_SET_H

#include "solver/spatial/segment_index.h"

typedef struct target_set {
    box_levels boxes; /* level 0 holds the points */
    const segment_index *segments;
} target_set;

/* Place every point, best in an order that keeps neighbours together, and then seal the set. */
bool target_set_create(target_set *set, const segment_index *segments, int32_t count,
                       arena *memory);
bool target_set_seal(target_set *set, arena *memory);

static inline float target_cost(const target_set *set, double cost) {
    return (float)(cost * set->segments->view.scale);
}

/* Ceilings only fall. */
static inline void target_set_lower(const target_set *set, int32_t member, double ceiling) {
    set->boxes.levels[0].ceiling[member] = target_cost(set, ceiling);
}

/* `points` and `view` are the set's level 0 and frame. A loop runs faster on its own copies. */
static inline void target_place(const box_level *points, const frame *view, int32_t member,
                                point at, double floor, double ceiling) {
    const float_point rounded = frame_point(view, at);
    points->low_x[member] = rounded.x;
    points->low_y[member] = rounded.y;
    points->floor[member] = (float)(floor * view->scale);
    points->ceiling[member] = (float)(ceiling * view->scale);
}

/* Lets the cells around these members, given in rising order, profit from lowered ceilings. */
void target_set_tighten(const target_set *set, const int32_t *members, int32_t count);

#endif
