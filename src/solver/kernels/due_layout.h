/* A scan for the arcs that fall due in one layer of the lazy proof, as the kernels read it.
 * search/lazy/layers.c explains the rule. */
#ifndef LACAS_KERNELS_DUE_LAYOUT_H
#define LACAS_KERNELS_DUE_LAYOUT_H

#include "solver/kernels/tree_layout.h"

/* A split leaves under 15/16 of a cell, and a node has three, so no tree is deeper. */
enum { KD_DEEPEST = 96 };

/* For one front, bounds over the locations of each cell. */
typedef struct due_bounds {
    double ahead[KD_CELLS]; /* least straight distance to the other end */
    double rest[KD_CELLS];  /* least cost in the other front */
} due_bounds;

/* One for each node of the k-d tree. */
typedef struct due_node {
    double through[KD_CELLS]; /* least sum of the straight distances to both ends */
    due_bounds sides[2];
    struct due_node *children[KD_CELLS];
    const kd_node *cells;
} due_node;

/* A value at the beginning of a layer, and by how much it rises until the end. */
typedef struct rising {
    double from, rise;
} rising;

typedef struct due_scan {
    point_columns points;
    const double *ahead;         /* by position, like the next two */
    const double *costs, *rests; /* in this front and in the other; infinite outside */
    int32_t side;
    double reach_squared;
    double improvement; /* an arc counts only if it lowers a cost by this factor */
    rising level, share;

    const double *source;
    double cost;
    double earliest; /* arcs that were due by more than this before the layer are left out */

    int32_t
        bucket_count; /* the first is for what was due before the layer, and the others divide it */

    ranking found; /* positions, and their buckets with a fraction */
    double slack;  /* how far the level must rise after the layer, at least, for another arc */
    int64_t work;
} due_scan;

#endif
