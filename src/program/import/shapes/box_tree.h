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

static inline int64_t box_tree_count(const box_tree *tree) {
    return (int64_t)(tree->items.size / sizeof(box_item));
}

/* Once it is built, each half of the items lies close together, each half of a half, and so on. */
static inline const box_item *box_tree_at(const box_tree *tree, int64_t position) {
    return (const box_item *)tree->items.data + position;
}

/* Whether any item touches the area. */
bool box_tree_has(const box_tree *tree, box area);

/* The square of the distance to whatever an item's box holds. */
typedef double box_item_gap(const box_item *item, point from);

/* NULL if none is within `reach`. */
const box_item *box_tree_nearest(const box_tree *tree, point from, double reach, box_item_gap *gap);

/* Replaces `found` with the items that touch the area. */
bool box_tree_find(const box_tree *tree, box area, buffer *found);

/* Likewise with those within `reach` of an edge, and some that are a little farther. */
bool box_tree_find_along(const box_tree *tree, segment edge, double reach, buffer *found);

void box_tree_free(box_tree *tree);

#endif
