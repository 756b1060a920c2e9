/* The segments of a region, arranged for the vector filters. */
#ifndef LACAS_SPATIAL_SEGMENT_INDEX_H
#define LACAS_SPATIAL_SEGMENT_INDEX_H

#include "solver/spatial/box_levels.h"

typedef struct segment_source {
    const segment *segments;
    int32_t count;
    frame view;
    bool many_questions; /* whether sorting the segments in space will pay */
} segment_source;

/* False when the arena or the deadline says no. */
bool segment_index_build(segment_index *segments, segment_source source, const kernels *vectors,
                         arena *memory, deadline *timer);

/* The positions in `exact` of the segments that may touch a step, valid until the next question. */
const int32_t *segment_index_along(const segment_index *segments, segment step, int32_t *count);

/* Exact: whether a step shares a point with a segment. Steps in a series often meet the same one,
 * so `suspect`, unless NULL, names a segment to try first and is set to the one found. Start it at
 * 0. */
bool segment_index_blocks(const segment_index *segments, segment step, int32_t *suspect);

bool fan_targets_create(fan_targets *targets, int32_t capacity, arena *memory);

#endif
