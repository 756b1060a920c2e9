/* Builds trees of points or boxes of any dimension. Functions fail when the arena or the deadline
 * says no. */
#ifndef LACAS_SPATIAL_PACKED_TREE_H
#define LACAS_SPATIAL_PACKED_TREE_H

#include "solver/base/arena.h"
#include "solver/kernels/cuboid_layout.h"

/* A flat tree, which has items and no cells, of these points in their order. */
bool packed_tree_of_points(packed_tree *tree, const space_frame *view, const double *points,
                           int32_t count, arena *memory, deadline *timer);

/* The same for boxes, as far as they matter within `span`. */
bool packed_tree_of_boxes(packed_tree *tree, const space_frame *view, const extent *span,
                          const double *boxes, int32_t count, arena *memory, deadline *timer);

/* A flat tree of some items of another. */
bool packed_tree_select(packed_tree *tree, const packed_tree *from, const int32_t *slots,
                        int32_t count, arena *memory, deadline *timer);

/* Orders slots so that each run of 16 is a compact tile, each run of 256 too, and so on. */
bool packed_tree_tile(const packed_tree *tree, int32_t *slots, int32_t count, arena *scratch,
                      deadline *timer);

/* Fits the cell above a group to some of its members. Returns whether that changed it. */
bool packed_tree_cover(packed_tree *tree, int32_t level, int32_t group, uint32_t members);

/* Adds levels of cells to a flat tree, until the top one is a single group. */
bool packed_tree_raise(packed_tree *tree, arena *memory, deadline *timer);

/* A tiled and raised tree of all the items of a flat one. */
bool packed_tree_arrange(packed_tree *tree, const packed_tree *flat, arena *memory, arena *scratch,
                         deadline *timer);

#endif
