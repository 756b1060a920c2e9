#include "solver/network/workspace.h"

#define LARGEST_OWN_CACHE ((int64_t)1 << 30)

static void *build_workspace(search *task, arena *memory) {
    const network *graph = search_share(task, PART_NETWORK, NULL);
    workspace *space = ARENA_ARRAY(memory, workspace, 1);
    return space != NULL && guided_search_create(&space->guided, graph, task, memory) ? space
                                                                                      : NULL;
}

workspace *workspace_open(search *task) {
    return search_share(task, PART_NETWORK, NULL) != NULL
               ? search_share(task, PART_WORKSPACE, build_workspace)
               : NULL;
}

/* Without a plan, the cache has a share of the memory limit, whether or not it is full. */
static bool reserve_cache(search *task) {
    world_store *store = task->world->store;
    if (store->is_planned) {
        return true;
    }
    const size_t share = (size_t)min_int64(task->options->memory_limit / 4, LARGEST_OWN_CACHE);
    store->cache.limit = share > store->cache.top.used ? share : store->cache.top.used;
    store->cache.state = ARENA_FINE;
    return arena_charge(task->scratch, share);
}

bool prove_over_network(search *task, part_builder *build) {
    workspace *space = search_share(task, PART_NETWORK, build) != NULL && reserve_cache(task)
                           ? workspace_open(task)
                           : NULL;
    return space != NULL && guided_search_prove(&space->guided, task);
}
