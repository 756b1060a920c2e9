/* The obstacle segments ("walls") of a region, arranged for the vector filters. */
#ifndef LACAS_SPATIAL_SEGMENT_INDEX_H
#define LACAS_SPATIAL_SEGMENT_INDEX_H

#include "solver/base/deadline.h"
#include "solver/spatial/box_levels.h"

/* Ends within [-2, 2] of the frame. NaN pads the last group, and stands for a wall too long to
 * clip accurately, which is always in doubt. */
typedef struct wall_columns {
    float *a_x, *a_y, *b_x, *b_y;
} wall_columns;

typedef struct wall_index {
    const struct kernels *vectors;
    frame view; /* every point that is asked about must lie in its region */
    segment *exact;
    wall_columns rounded;
    box_levels boxes;
    int32_t count;
    float longest; /* |dx| + |dy| */
    float spacing; /* half the side of a square that holds one wall on average */
} wall_index;

/* Points that a fan asks about. An item in doubt comes back as its complement, ~item. */
typedef struct fan_targets {
    float *x;
    float *y;
    int32_t *items;
    int32_t count;
} fan_targets;

typedef struct wall_source {
    const segment *segments;
    int32_t count;
    frame view;
    bool many_questions; /* whether sorting the walls in space will pay */
} wall_source;

/* False when the arena or the watch says no. */
bool wall_index_build(wall_index *walls, wall_source source, const struct kernels *vectors,
                      arena *memory, watch *timer);

/* The positions in `exact` of the walls that may touch a step, valid until the next question. */
const int32_t *wall_index_along(const wall_index *walls, segment step, int32_t *count);

/* Exact: whether a step shares a point with a wall. Steps in a series often meet the same one, so
 * `suspect`, unless NULL, names a wall to try first and is set to the one found. Start it at 0. */
bool wall_index_blocks(const wall_index *walls, segment step, int32_t *suspect);

bool fan_targets_create(fan_targets *targets, int32_t capacity, arena *memory);

#endif
