#include "solver/spatial/ranking.h"

#include "solver/base/random.h"
#include "solver/kernels/kernels.h"

bool ranking_create(ranking *items, int32_t capacity, arena *memory) {
    items->keys = ARENA_ARRAY(memory, double, (int64_t)capacity + VECTOR_SLACK);
    items->indices = ARENA_ARRAY(memory, int32_t, (int64_t)capacity + VECTOR_SLACK);
    items->count = 0;
    return arena_fine(memory);
}

static void swap(ranking items, int32_t a, int32_t b) {
    const double key = items.keys[a];
    const int32_t index = items.indices[a];
    items.keys[a] = items.keys[b];
    items.indices[a] = items.indices[b];
    items.keys[b] = key;
    items.indices[b] = index;
}

/* Puts one item in its final place, with the lesser ones before it, and returns that place. */
static int32_t split(ranking items, random_source *random) {
    const int32_t last = items.count - 1;
    swap(items, random_below(random, items.count), last);
    const double key = items.keys[last];
    const int32_t index = items.indices[last];
    int32_t lesser = 0;
    for (int32_t i = 0; i < last; i++) {
        const bool before =
            (items.keys[i] < key) | ((items.keys[i] == key) & (items.indices[i] < index));
        swap(items, i, lesser);
        lesser += before;
    }
    swap(items, lesser, last);
    return lesser;
}

void ranking_sort_until(ranking items, int32_t wanted, const kernels *vectors, deadline *timer) {
    random_source random = {(uint64_t)items.count};
    while (items.count > SORT_FEW && wanted > 0) {
        if (timer != NULL && !deadline_allows(timer, items.count)) {
            return;
        }
        const int32_t middle = split(items, &random);
        const int32_t after = middle + 1;
        ranking_sort_until(
            (ranking){items.keys + after, items.indices + after, items.count - after},
            wanted - after, vectors, timer);
        items.count = middle;
    }
    if (wanted > 0 && items.count > 1) {
        vectors->sort_few(items);
    }
}

void ranking_sort(ranking items, int32_t wanted, const kernels *vectors) {
    ranking_sort_until(items, wanted, vectors, NULL);
}
