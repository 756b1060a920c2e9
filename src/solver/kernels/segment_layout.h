/* Segments and targets, as the kernels read them. spatial/ builds them. */
#ifndef LACAS_KERNELS_SEGMENT_LAYOUT_H
#define LACAS_KERNELS_SEGMENT_LAYOUT_H

#include "solver/geometry/frame.h"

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

/* Ends within [-2, 2] of the frame. NaN pads the last group, and stands for a segment too long to
 * clip accurately, which is always in doubt. */
typedef struct segment_columns {
    float *a_x, *a_y, *b_x, *b_y;
} segment_columns;

typedef struct segment_index {
    const struct kernels *vectors;
    frame view; /* every point that is asked about must lie in its region */
    segment *exact;
    segment_columns rounded;
    box_levels boxes;
    int32_t count;
    float longest; /* |dx| + |dy| */
    float spacing; /* half the side of a square that holds one segment on average */
} segment_index;

/* Points that a fan asks about. An item in doubt comes back as its complement, ~item. */
typedef struct fan_targets {
    float *x;
    float *y;
    int32_t *items;
    int32_t count;
} fan_targets;

#endif
