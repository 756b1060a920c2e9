/* The segments of a region, arranged for the vector filters. */
#ifndef LACAS_SPATIAL_SEGMENT_INDEX_H
#define LACAS_SPATIAL_SEGMENT_INDEX_H

#include "solver/base/deadline.h"
#include "solver/spatial/box_levels.h"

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

typedef struct segment_source {
    const segment *segments;
    int32_t count;
    frame view;
    bool many_questions; /* whether sorting the segments in space will pay */
} segment_source;

/* False when the arena or the deadline says no. */
bool segment_index_build(segment_index *segments, segment_source source,
                         const struct kernels *vectors, arena *memory, deadline *timer);

/* The positions in `exact` of the segments that may touch a step, valid until the next question. */
const int32_t *segment_index_along(const segment_index *segments, segment step, int32_t *count);

/* Exact: whether a step shares a point with a segment. Steps in a series often meet the same one,
 * so `suspect`, unless NULL, names a segment to try first and is set to the one found. Start it at
 * 0. */
bool segment_index_blocks(const segment_index *segments, segment step, int32_t *suspect);

bool fan_targets_create(fan_targets *targets, int32_t capacity, arena *memory);

#endif
