/* Lists the locations around one of them, nearest first, a few at a time. */
#ifndef LACAS_SPATIAL_KD_QUERY_H
#define LACAS_SPATIAL_KD_QUERY_H

#include "solver/spatial/kd_tree.h"

/* Scratch memory for queries. */
typedef struct kd_query {
    const kd_tree *tree;
    deadline *timer; /* is told of the work, but stops no query */
    kd_ring ring;
    double reach;
    double spacing; /* squared radius per point around recent centres, to guess the next ring */
} kd_query;

/* No query lists a location that is farther than `reach`, which is decided exactly and may be
 * infinite. `most` is the largest number that one call will ask for. */
bool kd_query_create(kd_query *query, const kd_tree *tree, double reach, int32_t most,
                     arena *memory, deadline *timer);

static inline bool kd_cursor_is_done(const kd_cursor *cursor) {
    return cursor->squared == INFINITY;
}

/* The next locations around one, itself left out, with their squared distances: at most `most`, and
 * at least `fewest` unless they run out or come within rounding of the reach. None come only if
 * none are left. Moves the cursor past them. */
ranking kd_query_next(kd_query *query, int32_t center, kd_cursor *cursor, int32_t fewest,
                      int32_t most);

/* All the other locations within a distance, which may be infinite, in no order. The query must
 * have room for all. */
ranking kd_query_within(kd_query *query, int32_t center, double radius);

#endif
