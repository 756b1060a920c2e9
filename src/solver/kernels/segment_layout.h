/* Segments and targets, as the kernels read them. spatial/ builds them. */
#ifndef LACAS_KERNELS_SEGMENT_LAYOUT_H
#define LACAS_KERNELS_SEGMENT_LAYOUT_H

#include "solver/geometry/frame.h"

enum { GROUP_SIZE = 16, MOST_LEVELS = 8, MOST_TOP_CELLS = 64 };

/* Padded to whole groups with empty boxes. A level of points has `high` the same as `low`. */
typedef struct box_level {
    float *low_x, *low_y, *high_x, *high_y;
    /* For targets only: arriving under `floor` is impossible, and at or over `ceiling` useless.
     * `floor` may be NULL. Above level 0, `excess` is the most by which a ceiling exceeds x times
     * `rise`. */
    float *floor, *ceiling, *excess;
    int32_t count;
} box_level;

typedef struct box_levels {
    box_level levels[MOST_LEVELS];
    int32_t top;
    int32_t *lists[2]; /* scratch: the groups to visit on one level, and on the next */
    int32_t list_size;
} box_levels;

static inline int32_t group_count(int32_t items) {
    return (items + GROUP_SIZE - 1) / GROUP_SIZE;
}

/* NaN pads the last group, and stands for a segment too long to clip accurately, which is always in
 * doubt. */
typedef struct segment_columns {
    float *a_x, *a_y, *b_x, *b_y;
} segment_columns;

typedef struct segment_index {
    const struct kernels *vectors;
    frame view; /* every point that is asked about must lie in its region */
    segment *exact;
    segment_columns rounded;
    box_levels boxes;
    /* By end, numbered 2 * segment and 2 * segment + 1: another end at the same point, or -1. NULL
     * if no ends are known to meet. */
    int32_t *joined;
    int32_t count;
    float spacing; /* half the side of a square that holds one segment on average */
    float finest;  /* a distance under which hardly anything is hidden */
} segment_index;

static inline float_point rounded_end(const segment_index *segments, int32_t end) {
    const segment_columns *ends = &segments->rounded;
    return (float_point){(end & 1 ? ends->b_x : ends->a_x)[end >> 1],
                         (end & 1 ? ends->b_y : ends->a_y)[end >> 1]};
}

/* Points that a fan asks about. An item in doubt comes back as its complement, ~item. */
typedef struct fan_targets {
    float *x;
    float *y;
    int32_t *items;
    int32_t count;
} fan_targets;

/* What a look works with, besides the segments. */
typedef struct look_space {
    box_levels targets; /* level 0 holds the points */
    uint8_t *stale;     /* by lowest cell: whether a ceiling in it changed since it was merged */
    float reach;        /* targets that are surely farther are left out; may be infinite */
    float rise;         /* the length of a unit of x; negative in a search toward lower x */
    /* The targets seen. One in doubt comes back as its complement, ~target. */
    int32_t *seen;
    int32_t seen_count;
    int64_t pairs; /* how many targets were tried one by one */
    /* Scratch: for each box above level 0 of the segments, and for each segment. */
    int32_t *box_edges, *box_groups, *box_links;
    int32_t *segment_edges, *segment_rings, *segment_positions;
} look_space;

#endif
