/* Boxes in groups of sixteen, with a box around each group, and so on up to a short top level. */
#ifndef LACAS_SPATIAL_BOX_LEVELS_H
#define LACAS_SPATIAL_BOX_LEVELS_H

#include "solver/geometry/frame.h"
#include "solver/spatial/ranking.h"

enum { GROUP_SIZE = 16, MOST_LEVELS = 8 };

/* Padded to whole groups with empty boxes. A level of points has `high` the same as `low`. */
typedef struct box_level {
    float *low_x, *low_y, *high_x, *high_y;
    float *floor, *ceiling; /* a range of costs for each box; NULL if there is none */
    int32_t count;
} box_level;

typedef struct box_levels {
    box_level levels[MOST_LEVELS];
    int32_t top;
    int32_t *lists[2]; /* scratch: the groups to visit on one level, and on the next */
} box_levels;

static inline int32_t group_count(int32_t items) {
    return (items + GROUP_SIZE - 1) / GROUP_SIZE;
}

/* A column for `count` items, its last group padded. NULL when refused. */
float *box_column(int32_t count, float padding, arena *memory);

/* Stacks levels on the filled level 0 until one has at most `top_size` boxes. A list holds up to
 * `list_size` items. */
bool box_levels_stack(box_levels *boxes, int32_t top_size, int32_t list_size,
                      const struct kernels *vectors, arena *memory);

#endif
