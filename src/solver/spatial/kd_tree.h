/* A k-d tree in which one node holds three levels of splits, so that a vector tests its cells. */
#ifndef LACAS_SPATIAL_KD_TREE_H
#define LACAS_SPATIAL_KD_TREE_H

#include "solver/geometry/space.h"
#include "solver/spatial/ranking.h"

typedef struct kd_tree {
    point_columns points;      /* in tree order, where neighbours in space mostly lie together */
    const double *coordinates; /* the same as they were given, which it borrows */
    const kd_node *root;
    const kernels *vectors;
    double longest_side;
    int32_t count;
} kd_tree;

/* `span` holds all the points. False when the arena or the deadline says no. */
bool kd_tree_build(kd_tree *tree, const double *coordinates, int32_t count, int32_t dimensions,
                   const extent *span, const kernels *vectors, arena *memory, deadline *timer);

/* These two are for the plane. */
static inline point kd_point(const kd_tree *tree, int32_t position) {
    return (point){column_of(tree->points, 0)[position], column_of(tree->points, 1)[position]};
}

static inline box kd_cell_box(const kd_node *node, int32_t cell) {
    const kd_sides *sides = node->sides;
    return (box){{sides[0].low[cell], sides[1].low[cell]},
                 {sides[0].high[cell], sides[1].high[cell]}};
}

#endif
