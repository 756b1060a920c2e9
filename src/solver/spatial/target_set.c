#include "solver/spatial/target_set.h"

#include <string.h>

static void allocate_scratch(look_space *space, const box_levels *segments, arena *memory) {
    int64_t boxes = 0;
    for (int32_t height = 1; height <= segments->top; height++) {
        boxes += group_count(segments->levels[height].count) * GROUP_SIZE;
    }
    space->box_edges = ARENA_ARRAY(memory, int32_t, boxes);
    space->box_groups = ARENA_ARRAY(memory, int32_t, boxes / GROUP_SIZE);
    space->box_links = ARENA_ARRAY(memory, int32_t, boxes);
    const int32_t room = segments->levels[0].count + VECTOR_SLACK;
    space->segment_edges = ARENA_ARRAY(memory, int32_t, room);
    space->segment_rings = ARENA_ARRAY(memory, int32_t, room);
    space->segment_positions = ARENA_ARRAY(memory, int32_t, room);
}

bool target_set_create(target_set *set, const segment_index *segments, int32_t count,
                       bool has_floors, arena *memory) {
    box_level *points = &set->space.targets.levels[0];
    set->segments = segments;
    set->space.rise = segments->view.shrink.x;
    *points = (box_level){.count = count};
    points->low_x = points->high_x = box_column(count, 0, memory);
    points->low_y = points->high_y = box_column(count, 0, memory);
    points->floor = has_floors ? box_column(count, INFINITY, memory) : NULL;
    points->ceiling = box_column(count, -INFINITY, memory);
    set->space.stale = ARENA_ARRAY(memory, uint8_t, group_count(count));
    set->space.seen = ARENA_ARRAY(memory, int32_t, (int64_t)count + VECTOR_SLACK);
    allocate_scratch(&set->space, &segments->boxes, memory);
    return arena_fine(memory);
}

bool target_set_seal(target_set *set, arena *memory) {
    const box_level *points = &set->space.targets.levels[0];
    /* Padding that repeats the last point keeps the last cell tight. */
    for (int32_t i = points->count; i % GROUP_SIZE != 0; i++) {
        points->low_x[i] = points->low_x[i - 1];
        points->low_y[i] = points->low_y[i - 1];
    }
    if (!box_levels_stack(&set->space.targets, MOST_TOP_CELLS, group_count(points->count),
                          set->segments->vectors, memory)) {
        return false;
    }
    target_set_merge_ceilings(set);
    return true;
}

void target_set_merge_ceilings(const target_set *set) {
    const box_level *levels = set->space.targets.levels;
    memset(set->space.stale, 0, (size_t)levels[1].count);
    for (int32_t height = 1; height <= set->space.targets.top; height++) {
        for (int32_t group = 0; group < levels[height].count; group++) {
            set->segments->vectors->merge_ceilings(&levels[height - 1], group, &levels[height],
                                                   set->space.rise);
        }
    }
}

void target_set_cap(const target_set *set, const float *ahead, const float *behind, double bound,
                    double highest_key) {
    const box_level *points = &set->space.targets.levels[0];
    const double scale = set->segments->view.scale;
    /* Where a path is under the bound, so is every term, and so their rounding is in proportion. */
    const double margin = 2 * COST_MARGIN * bound;
    const float most_cost = (float)((bound + margin) * scale);
    const float most_key = (float)((highest_key + margin) * scale);
    float *ceilings = points->ceiling;
    for (int32_t i = 0, count = points->count; i < count; i++) {
        const float cap = min_float(most_key - (ahead[i] - behind[i]) / 2, most_cost - ahead[i]);
        ceilings[i] = min_float(cap, ceilings[i]);
    }
    target_set_merge_ceilings(set);
}
