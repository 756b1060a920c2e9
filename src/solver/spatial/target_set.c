#include "solver/spatial/target_set.h"

/* Up to this many points, or cells, are quicker to scan than to descend through. */
enum { FLAT_TARGETS = 320, TOP_CELLS = 128 };

bool target_set_create(target_set *set, const segment_index *segments, int32_t count,
                       arena *memory) {
    box_level *points = &set->boxes.levels[0];
    set->segments = segments;
    points->count = count;
    points->low_x = points->high_x = box_column(count, 0, memory);
    points->low_y = points->high_y = box_column(count, 0, memory);
    points->floor = box_column(count, INFINITY, memory);
    points->ceiling = box_column(count, -INFINITY, memory);
    return arena_fine(memory);
}

bool target_set_seal(target_set *set, arena *memory) {
    const box_level *points = &set->boxes.levels[0];
    /* Padding that repeats the last point keeps the last cell tight. */
    for (int32_t i = points->count; i % GROUP_SIZE != 0; i++) {
        points->low_x[i] = points->low_x[i - 1];
        points->low_y[i] = points->low_y[i - 1];
    }
    return box_levels_stack(&set->boxes, points->count <= FLAT_TARGETS ? FLAT_TARGETS : TOP_CELLS,
                            group_count(points->count), set->segments->vectors, memory);
}

void target_set_tighten(const target_set *set, const int32_t *members, int32_t count) {
    const box_level *levels = set->boxes.levels;
    for (int32_t height = 1; height <= set->boxes.top; height++) {
        int32_t previous = -1;
        for (int32_t i = 0; i < count; i++) {
            const int32_t group = members[i] >> (4 * height);
            if (group != previous) {
                set->segments->vectors->merge_boxes(&levels[height - 1], group, &levels[height]);
            }
            previous = group;
        }
    }
}
