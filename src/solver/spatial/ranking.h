/* Indices with keys, and their order by (key, index). */
#ifndef LACAS_SPATIAL_RANKING_H
#define LACAS_SPATIAL_RANKING_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"

struct kernels;

/* Kernels read and write whole vectors, so their arrays have this many items to spare. */
enum { VECTOR_SLACK = 16 };

typedef struct ranking {
    double *keys;
    int32_t *indices;
    int32_t count;
} ranking;

/* An empty ranking with room for `capacity` items. */
bool ranking_create(ranking *items, int32_t capacity, arena *memory);

static inline void ranking_add(ranking *items, double key, int32_t index) {
    items->keys[items->count] = key;
    items->indices[items->count++] = index;
}

/* Moves the `wanted` least items to the front, in order. The others follow in any order. */
void ranking_sort(ranking items, int32_t wanted, const struct kernels *vectors);

/* The same for long lists. If the deadline stops it, the order is unfinished. */
void ranking_sort_until(ranking items, int32_t wanted, const struct kernels *vectors,
                        deadline *timer);

#endif
