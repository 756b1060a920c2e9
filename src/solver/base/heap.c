#include "solver/base/heap.h"

bool heap_create(heap *queue, int32_t capacity, arena *memory) {
    queue->entries = ARENA_ARRAY(memory, heap_entry, (int64_t)capacity + 1);
    queue->positions = arena_filled(memory, capacity, sizeof(int32_t), 0xff);
    queue->count = 0;
    return arena_fine(memory);
}

static void place(heap *queue, int32_t position, heap_entry entry) {
    queue->entries[position] = entry;
    queue->positions[entry.item] = position;
}

static void sift_up(heap *queue, int32_t position, heap_entry entry) {
    while (position > 0 && entry.key < queue->entries[(position - 1) / 2].key) {
        place(queue, position, queue->entries[(position - 1) / 2]);
        position = (position - 1) / 2;
    }
    place(queue, position, entry);
}

/* Sinks the hole to the bottom, which takes no unpredictable branch, and refills it from there. */
static void replace_first(heap *queue, heap_entry entry) {
    int32_t hole = 0;
    for (int32_t child = 1; child < queue->count; child = 2 * hole + 1) {
        if (child + 1 < queue->count) {
            child += queue->entries[child + 1].key < queue->entries[child].key;
        }
        place(queue, hole, queue->entries[child]);
        hole = child;
    }
    sift_up(queue, hole, entry);
}

void heap_lower(heap *queue, int32_t item, double key) {
    const int32_t position = queue->positions[item];
    sift_up(queue, position >= 0 ? position : queue->count++, (heap_entry){key, item});
}

void heap_raise_first(heap *queue, double key) {
    replace_first(queue, (heap_entry){key, queue->entries[0].item});
}

void heap_clear(heap *queue) {
    for (; queue->count > 0; queue->count--) {
        queue->positions[queue->entries[queue->count - 1].item] = -1;
    }
}

int32_t heap_pop(heap *queue) {
    const int32_t first = queue->entries[0].item;
    if (--queue->count > 0) {
        replace_first(queue, queue->entries[queue->count]);
    }
    queue->positions[first] = -1;
    return first;
}
