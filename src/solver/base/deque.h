/* A double-ended queue of small integers, in an arena. Zero-initialise it. */
#ifndef LACAS_BASE_DEQUE_H
#define LACAS_BASE_DEQUE_H

#include "solver/base/arena.h"

typedef struct deque {
    int32_t *items;
    int32_t top;
    int32_t count;
    int32_t capacity; /* a power of two */
} deque;

static inline bool deque_make_room(deque *queue, arena *memory) {
    if (queue->count < queue->capacity) {
        return true;
    }
    int32_t *items = arena_grow(memory, queue->items, &queue->capacity, sizeof *items);
    if (items == NULL) {
        return false;
    }
    for (int32_t i = 0; i < queue->top; i++) {
        items[queue->count + i] = items[i];
    }
    queue->items = items;
    return true;
}

/* If the arena refuses, these leave the queue as it was. */
static inline void deque_push_top(deque *queue, int32_t item, arena *memory) {
    if (deque_make_room(queue, memory)) {
        queue->top = (queue->top - 1) & (queue->capacity - 1);
        queue->items[queue->top] = item;
        queue->count++;
    }
}

static inline void deque_push_bottom(deque *queue, int32_t item, arena *memory) {
    if (deque_make_room(queue, memory)) {
        queue->items[(queue->top + queue->count++) & (queue->capacity - 1)] = item;
    }
}

static inline int32_t deque_top(const deque *queue) {
    return queue->items[queue->top];
}

static inline int32_t deque_pop(deque *queue) {
    const int32_t item = deque_top(queue);
    queue->top = (queue->top + 1) & (queue->capacity - 1);
    queue->count--;
    return item;
}

#endif
