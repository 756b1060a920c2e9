/* A tree of points from which points are taken out. Its cells shrink to those that are left. */
#ifndef LACAS_SPATIAL_DWINDLING_TREE_H
#define LACAS_SPATIAL_DWINDLING_TREE_H

#include "solver/spatial/packed_tree.h"

/* It shares the points of a flat tree, and has cells of its own if they are tiled. */
bool dwindling_tree_create(dwindling_tree *made, const packed_tree *flat, bool is_tiled,
                           arena *memory, deadline *timer);

void dwindling_tree_remove(dwindling_tree *self, int32_t slot);

#endif
