/* The k-d tree and its queries, as the kernels read them. spatial/ builds them. */
#ifndef LACAS_KERNELS_TREE_LAYOUT_H
#define LACAS_KERNELS_TREE_LAYOUT_H

#include "solver/geometry/point.h"

/* Kernels read and write whole vectors, so their arrays have this many items to spare. */
enum { VECTOR_SLACK = 16 };

/* Indices with keys. */
typedef struct ranking {
    double *keys;
    int32_t *indices;
    int32_t count;
} ranking;

enum { KD_CELLS = 8, KD_LEAF_SIZE = 32 };

/* Points as one column for each axis. */
typedef struct point_columns {
    double *values;
    int32_t *indices;
    int32_t stride; /* from one column to the next */
    int32_t dimensions;
} point_columns;

static inline double *column_of(point_columns points, int32_t axis) {
    return points.values + (int64_t)axis * points.stride;
}

/* The boxes of a node's cells along one axis. */
typedef struct kd_sides {
    double low[KD_CELLS], high[KD_CELLS];
} kd_sides;

/* Unused cells have empty boxes. */
typedef struct kd_node {
    const struct kd_node *children[KD_CELLS]; /* NULL for a leaf */
    int32_t first[KD_CELLS];
    int32_t count[KD_CELLS];
    /* Of a cell whose points all coincide, so that ties can be skipped in bulk. Others hold the
     * widest range. */
    int32_t least_index[KD_CELLS], greatest_index[KD_CELLS];
    kd_sides sides[]; /* by axis */
} kd_node;

/* The paper's threshold: everything up to this (squared distance, index) has been listed. */
typedef struct kd_cursor {
    double squared; /* infinite once nothing is left */
    int32_t index;
    int32_t listed;
} kd_cursor;

#define KD_CURSOR_START ((kd_cursor){0, -1, 0})

/* A query in progress. It collects the points past the cursor and within `outer`. */
typedef struct kd_ring {
    point_columns points;
    ranking found;
    double outer;
    int32_t outer_index; /* points at `outer` with a higher index are not needed */
    const double *center;
    kd_cursor cursor;
    int32_t center_index;
    int32_t most;
    int64_t scanned;    /* coordinates read so far, beyond the plane */
    bool nearest_first; /* worth its cost only once the ring has proved too wide */
} kd_ring;

/* How many points a ring may hold before it is cut to `most`. */
static inline int32_t kd_ring_room(int32_t most) {
    return 2 * most + 16;
}

#endif
