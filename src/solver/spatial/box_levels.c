#include "solver/spatial/box_levels.h"

float *box_column(int32_t count, float padding, arena *memory) {
    const int32_t padded = group_count(count) * GROUP_SIZE;
    float *column = ARENA_ARRAY(memory, float, padded);
    for (int32_t i = count; column != NULL && i < padded; i++) {
        column[i] = padding;
    }
    return column;
}

bool box_levels_stack(box_levels *boxes, int32_t top_size, int32_t list_size,
                      const kernels *vectors, arena *memory) {
    const bool has_costs = boxes->levels[0].ceiling != NULL;
    for (boxes->top = 0;
         boxes->levels[boxes->top].count > top_size || (has_costs && boxes->top == 0);
         boxes->top++) {
        const box_level *below = &boxes->levels[boxes->top];
        box_level *level = &boxes->levels[boxes->top + 1];
        *level = (box_level){.count = group_count(below->count)};
        level->low_x = box_column(level->count, INFINITY, memory);
        level->low_y = box_column(level->count, INFINITY, memory);
        level->high_x = box_column(level->count, -INFINITY, memory);
        level->high_y = box_column(level->count, -INFINITY, memory);
        level->floor = below->floor != NULL ? box_column(level->count, INFINITY, memory) : NULL;
        level->ceiling = has_costs ? box_column(level->count, -INFINITY, memory) : NULL;
        level->excess = has_costs ? box_column(level->count, -INFINITY, memory) : NULL;
        if (!arena_fine(memory)) {
            return false;
        }
        for (int32_t group = 0; group < level->count; group++) {
            vectors->merge_boxes(below, group, level);
        }
    }
    boxes->list_size = list_size;
    return box_levels_add_scratch(boxes, memory);
}

bool box_levels_add_scratch(box_levels *boxes, arena *memory) {
    for (size_t i = 0; i < COUNT_OF(boxes->lists); i++) {
        boxes->lists[i] =
            ARENA_ARRAY(memory, int32_t, (int64_t)boxes->list_size + 2 * VECTOR_SLACK);
    }
    return arena_fine(memory);
}
