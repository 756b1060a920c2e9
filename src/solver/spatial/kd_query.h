/* Lists the locations around one of them, nearest first, a few at a time. */
#ifndef LACAS_SPATIAL_KD_QUERY_H
#define LACAS_SPATIAL_KD_QUERY_H

#include "solver/spatial/kd_tree.h"

/* Scratch memory for queries. */
typedef struct kd_query {
    const kd_tree *tree;
    kd_ring ring;
    double spacing; /* squared radius per point around recent centres, to guess the next ring */
} kd_query;

/* `most` is the largest number that one call will ask for. */
bool kd_query_create(kd_query *query, const kd_tree *tree, int32_t most, arena *memory);

/* The next locations around one, itself left out, with their squared distances: at least `fewest`
 * unless they run out, and at most `most`. Moves the cursor past them. */
ranking kd_query_next(kd_query *query, point center, int32_t center_index, kd_cursor *cursor,
                      int32_t fewest, int32_t most);

/* All the other locations within a distance, in no order. The query must have room for all. */
ranking kd_query_within(kd_query *query, point center, int32_t center_index, double radius);

#endif
