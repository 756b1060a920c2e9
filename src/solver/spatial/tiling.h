/* Orders points so that each run of 16 is a compact tile, each run of 256 too, and so on. */
#ifndef LACAS_SPATIAL_TILING_H
#define LACAS_SPATIAL_TILING_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"
#include "solver/kernels/segment_layout.h"

typedef struct tile_item {
    float at[2];
    int32_t name;
} tile_item;

/* The largest tiles are the smallest of which there are at most `top_size`. Coordinates must be
 * finite. False when the arena or the deadline says no. */
bool tiling_order(tile_item *items, int32_t count, int32_t top_size, arena *memory,
                  deadline *timer);

/* Orders items by their first coordinate, well enough to cut them every `slab` items. `spare` has
 * room for them all. */
void tiling_cut(tile_item *items, tile_item *spare, int32_t count, int32_t slab, deadline *timer);

#endif
