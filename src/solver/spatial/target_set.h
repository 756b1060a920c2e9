/* Points that a search may still improve. Each has a range of costs: arriving under its floor is
 * impossible, and at or over its ceiling is useless. All of it is rounded outwards. */
#ifndef LACAS_SPATIAL_TARGET_SET_H
#define LACAS_SPATIAL_TARGET_SET_H

#include "solver/spatial/segment_index.h"
#include "solver/spatial/tiling.h"

/* Widens floors and ceilings by more than a step's length is off in single precision. */
#define COST_MARGIN 0x1p-18

typedef struct target_set {
    look_space space;
    const segment_index *segments;
} target_set;

/* Orders points for a set, which then numbers them in that order. */
static inline bool target_set_order(tile_item *points, int32_t count, arena *memory,
                                    deadline *timer) {
    return tiling_order(points, count, MOST_TOP_CELLS, memory, timer);
}

/* Set every point and its costs afterwards, and then seal the set. */
bool target_set_create(target_set *set, const segment_index *segments, int32_t count,
                       bool has_floors, arena *memory);
bool target_set_seal(target_set *set, arena *memory);

/* Before sealing: its sources head for lower x. Only the speed of looks depends on it. */
static inline void target_set_turn(target_set *set) {
    set->space.rise = -set->space.rise;
}

static inline void target_set_place(const target_set *set, int32_t member, float_point at) {
    set->space.targets.levels[0].low_x[member] = at.x;
    set->space.targets.levels[0].low_y[member] = at.y;
}

static inline void target_set_floor(const target_set *set, int32_t member, double floor) {
    set->space.targets.levels[0].floor[member] =
        (float)(floor * (set->segments->view.scale * (1 - COST_MARGIN)));
}

/* After raising any in a sealed set, merge the ceilings again. */
static inline void target_set_ceiling(const target_set *set, int32_t member, double ceiling) {
    set->space.stale[(uint32_t)member / GROUP_SIZE] = 1;
    set->space.targets.levels[0].ceiling[member] =
        (float)(ceiling * (set->segments->view.scale * (1 + COST_MARGIN)));
}

void target_set_merge_ceilings(const target_set *set);

/* Lowers ceilings so that a cost plus the member's `ahead` is under `bound`, and a cost plus half
 * of `ahead` less `behind` is under `highest_key`, which is at most `bound`. The two arrays are in
 * the frame's units. */
void target_set_cap(const target_set *set, const float *ahead, const float *behind, double bound,
                    double highest_key);

/* Lists in `space.seen` the members that a source at some cost may improve and may see. Some
 * may be a little beyond `reach`, and then hidden too. */
static inline void target_set_look(target_set *set, point source, double cost, double reach,
                                   deadline *timer) {
    const segment_index *segments = set->segments;
    set->space.reach = (float)(reach * segments->view.scale);
    segments->vectors->look(segments, frame_point(&segments->view, source),
                            (float)(cost * segments->view.scale), &set->space, timer);
}

#endif
