/* The segments of a region, arranged for the vector filters. */
#ifndef LACAS_SPATIAL_SEGMENT_INDEX_H
#define LACAS_SPATIAL_SEGMENT_INDEX_H

#include "solver/spatial/box_levels.h"

/* The more it will be asked, the more arranging pays. */
typedef enum segment_use {
    SEGMENTS_FOR_FEW_STEPS,
    SEGMENTS_FOR_STEPS,
    SEGMENTS_FOR_LOOKS
} segment_use;

typedef struct segment_source {
    const segment *segments;
    int32_t count;
    frame view;
    segment_use use;
    const int32_t *names; /* optional: which `count` of the segments to take */
} segment_source;

/* False when the arena or the deadline says no. */
bool segment_index_build(segment_index *segments, segment_source source, const kernels *vectors,
                         arena *memory, deadline *timer);

/* The positions in `exact` of the segments that may touch a step, valid until the next question. */
const int32_t *segment_index_along(const segment_index *segments, segment step, int32_t *count);

/* The same for a box, in an index whose frame is not turned. */
const int32_t *segment_index_within(const segment_index *segments, box area, int32_t *count);

/* Exact: whether a step shares a point with a segment. Steps in a series often meet the same one,
 * so `suspect`, unless NULL, names a segment to try first and is set to the one found. Start it at
 * 0. */
bool segment_index_blocks(const segment_index *segments, segment step, int32_t *suspect);

/* Ends are numbered 2 * segment and 2 * segment + 1. */
static inline point segment_end(const segment_index *segments, int32_t end) {
    return end % 2 == 0 ? segments->exact[end / 2].a : segments->exact[end / 2].b;
}

#endif
