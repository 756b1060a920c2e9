/* Lists of indices with keys, for the `sort` kernel. */
#ifndef LACAS_SPATIAL_RANKING_H
#define LACAS_SPATIAL_RANKING_H

#include "solver/base/arena.h"
#include "solver/kernels/kernels.h"

/* An empty ranking with room for `capacity` items. */
bool ranking_create(ranking *items, int32_t capacity, arena *memory);

static inline void ranking_add(ranking *items, double key, int32_t index) {
    items->keys[items->count] = key;
    items->indices[items->count++] = index;
}

#endif
