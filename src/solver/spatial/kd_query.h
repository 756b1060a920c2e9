/* Lists the locations around one of them, nearest first, a few at a time. */
#ifndef LACAS_SPATIAL_KD_QUERY_H
#define LACAS_SPATIAL_KD_QUERY_H

#include "solver/spatial/kd_tree.h"

/* The paper's threshold: everything up to this (squared distance, index) has been listed. */
typedef struct kd_cursor {
    double squared;
    int32_t index;
    int32_t listed;
} kd_cursor;

#define KD_CURSOR_START ((kd_cursor){0, -1, 0})

/* Scratch memory for queries, and the one in progress. A query collects a ring: the points past
 * the cursor and within `outer`. Cells wholly inside or outside it are skipped. */
typedef struct kd_query {
    const kd_tree *tree;
    ranking found;
    double spacing; /* squared radius per point around recent centres, to guess the next ring */
    double outer;
    int32_t outer_index; /* points at `outer` with a higher index are not needed */
    point center;
    kd_cursor cursor;
    int32_t center_index;
    int32_t most;
    bool nearest_first; /* worth its cost only once the ring has proved too wide */
} kd_query;

/* `most` is the largest number that one call will ask for. */
bool kd_query_create(kd_query *query, const kd_tree *tree, int32_t most, arena *memory);

/* The next locations around one, itself left out, with their squared distances: at least `fewest`
 * unless they run out, and at most `most`. Moves the cursor past them. */
ranking kd_query_next(kd_query *query, point center, int32_t center_index, kd_cursor *cursor,
                      int32_t fewest, int32_t most);

/* All the other locations within a distance, in no order. The query must have room for all. */
ranking kd_query_within(kd_query *query, point center, int32_t center_index, double radius);

/* For kernels: how many points a ring may hold before kd_query_narrow cuts it to `most`. */
static inline int32_t kd_query_room(int32_t most) {
    return 2 * most + 16;
}

void kd_query_narrow(kd_query *query);

#endif
