/* Finds the boxes, or the points, that lie in an area or along an edge. */
#ifndef LACAS_IMPORT_SHAPES_BOX_TREE_H
#define LACAS_IMPORT_SHAPES_BOX_TREE_H

#include "solver/base/buffer.h"
#include "solver/geometry/point.h"

typedef struct box_item {
    box bounds;
    int64_t label;
} box_item;

/* Zero-initialise it, add the items, and build it. The functions give false when out of memory. */
typedef struct box_tree {
    buffer items, nodes;
} box_tree;

bool box_tree_add(box_tree *tree, box bounds, int64_t label);
bool box_tree_build(box_tree *tree);

/* Replaces `found` with the items that touch the area. */
bool box_tree_find(const box_tree *tree, box area, buffer *found);

/* Likewise with those within `reach` of an edge, and some that are a little farther. */
bool box_tree_find_along(const box_tree *tree, segment edge, double reach, buffer *found);

void box_tree_free(box_tree *tree);

#endif
