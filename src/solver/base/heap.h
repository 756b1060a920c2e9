/* A priority queue of small integers whose keys can change. */
#ifndef LACAS_BASE_HEAP_H
#define LACAS_BASE_HEAP_H

#include "solver/base/arena.h"

#include <math.h>

typedef struct heap_entry {
    double key;
    int32_t item;
} heap_entry;

typedef struct heap {
    heap_entry *entries; /* the least key comes first */
    int32_t *positions;  /* by item; -1 when absent */
    int32_t count;
} heap;

/* An empty heap for the items below `capacity`. */
bool heap_create(heap *queue, int32_t capacity, arena *memory);

/* Adds an item, or lowers its key. */
void heap_lower(heap *queue, int32_t item, double key);

/* Gives the first item a key that is no lower. */
void heap_raise_first(heap *queue, double key);

void heap_clear(heap *queue);

/* Removes and returns the first item. */
int32_t heap_pop(heap *queue);

/* Removes items while the first is closed, and returns its key. Infinite if none is left. */
static inline double heap_least_open(heap *queue, const uint8_t *is_closed) {
    while (queue->count > 0 && is_closed[queue->entries[0].item]) {
        (void)heap_pop(queue);
    }
    return queue->count > 0 ? queue->entries[0].key : INFINITY;
}

#endif
