/* A k-d tree in which one node holds three levels of splits, so that a vector tests its cells. */
#ifndef LACAS_SPATIAL_KD_TREE_H
#define LACAS_SPATIAL_KD_TREE_H

#include "solver/base/deadline.h"
#include "solver/geometry/point.h"
#include "solver/spatial/ranking.h"

enum { KD_CELLS = 8, KD_LEAF_SIZE = 32 };

typedef struct point_columns {
    double *x;
    double *y;
    int32_t *indices;
} point_columns;

/* Unused cells have empty boxes. */
typedef struct kd_node {
    double low_x[KD_CELLS], low_y[KD_CELLS], high_x[KD_CELLS], high_y[KD_CELLS];
    const struct kd_node *children[KD_CELLS]; /* NULL for a leaf */
    int32_t first[KD_CELLS];
    int32_t count[KD_CELLS];
    /* Of a cell whose points all coincide, so that ties can be skipped in bulk. Others hold the
     * widest range. */
    int32_t least_index[KD_CELLS], greatest_index[KD_CELLS];
} kd_node;

typedef struct kd_tree {
    point_columns points; /* in tree order, where neighbours in space mostly lie together */
    const kd_node *root;
    const struct kernels *vectors;
    box bounds;
    int32_t count;
} kd_tree;

/* `bounds` holds all the points. False when the arena or the deadline says no. */
bool kd_tree_build(kd_tree *tree, const point *points, int32_t count, box bounds,
                   const struct kernels *vectors, arena *memory, deadline *timer);

static inline box kd_cell_box(const kd_node *node, int32_t cell) {
    return (box){{node->low_x[cell], node->low_y[cell]}, {node->high_x[cell], node->high_y[cell]}};
}

#endif
