#include "solver/search/store.h"

#include <math.h>

enum { FEWEST_TO_SHARE = 4 };

void store_reset(world_store *store, lacas_plan plan) {
    if (store->free_index != NULL) {
        store->free_index(store->index);
    }
    answer_cache_free(&store->answers);
    arena memory = store->memory;
    arena cache = store->cache;
    arena_reset(&memory, 0);
    arena_reset(&cache, 0);
    *store = (world_store){.plan = plan, .max_step = INFINITY, .memory = memory, .cache = cache};
    store->is_for_few = plan.query_count < FEWEST_TO_SHARE && plan.index <= LACAS_INDEX_NONE;
}

void *store_cache(world_store *store, size_t bytes) {
    latch_take(&store->caching);
    void *room = arena_allocate(&store->cache, 1, bytes);
    latch_release(&store->caching);
    return room;
}

void store_free(world_store *store) {
    arena_free(&store->memory);
    arena_free(&store->cache);
    store_reset(store, store->plan);
}
