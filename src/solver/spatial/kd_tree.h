/* A k-d tree in which one node holds three levels of splits, so that a vector tests its cells. */
#ifndef LACAS_SPATIAL_KD_TREE_H
#define LACAS_SPATIAL_KD_TREE_H

#include "solver/spatial/ranking.h"

typedef struct kd_tree {
    point_columns points; /* in tree order, where neighbours in space mostly lie together */
    const kd_node *root;
    const kernels *vectors;
    box bounds;
    int32_t count;
} kd_tree;

/* `bounds` holds all the points. False when the arena or the deadline says no. */
bool kd_tree_build(kd_tree *tree, const point *points, int32_t count, box bounds,
                   const kernels *vectors, arena *memory, deadline *timer);

static inline box kd_cell_box(const kd_node *node, int32_t cell) {
    return (box){{node->low_x[cell], node->low_y[cell]}, {node->high_x[cell], node->high_y[cell]}};
}

#endif
