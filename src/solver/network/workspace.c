#include "solver/network/workspace.h"

#include "solver/network/taut_first.h"

#define LARGEST_OWN_CACHE ((int64_t)1 << 30)

static network_opener *opener_for(const search *task) {
    const world_kind *kind = task->world->kind;
    return search_limits_steps(task) ? kind->open_step_network : kind->open_network;
}

bool kind_has_network(const search *task) {
    return task->dimensions == 2 && opener_for(task) != NULL;
}

network *open_kind_network(search *task, lacas_index index) {
    return opener_for(task)(task, index);
}

static const network *network_of(search *task) {
    return search_share(task, network_part(task), NULL);
}

static void *build_guided_search(search *task, arena *memory) {
    guided_search *space = ARENA_ARRAY(memory, guided_search, 1);
    return space != NULL && guided_search_create(space, network_of(task), task, memory) ? space
                                                                                        : NULL;
}

static void *build_hub_space(search *task, arena *memory) {
    hub_space *space = ARENA_ARRAY(memory, hub_space, 1);
    return space != NULL && hub_space_create(space, network_of(task), task, memory) ? space : NULL;
}

static void *build_end_trees(search *task, arena *memory) {
    const lacas_plan *plan = &task->world->store->plan;
    end_trees *kept = ARENA_ARRAY(memory, end_trees, 1);
    return kept != NULL && end_trees_create(kept, network_of(task), plan, memory) ? kept : NULL;
}

/* A thread that helps to build an index comes here with nothing open. */
static void *open_part(search *task, world_part part, part_builder *build) {
    return (task->oracle.index != NULL || search_open_oracle(task)) && network_of(task) != NULL
               ? search_share(task, part, build)
               : NULL;
}

guided_search *open_guided_search(search *task) {
    const world_part searched = network_part(task);
    return open_part(task,
                     searched == PART_NETWORK         ? PART_GUIDED_SEARCH
                     : searched == PART_PLANNED_STEPS ? PART_PLANNED_STEP_SEARCH
                                                      : PART_ANY_STEP_SEARCH,
                     build_guided_search);
}

hub_space *open_hub_space(search *task) {
    return open_part(task, PART_HUB_SPACE, build_hub_space);
}

end_trees *open_end_trees(search *task) {
    return open_part(task, PART_END_TREES, build_end_trees);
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

bool prove_over_network(search *task) {
    guided_search *space = reserve_cache(task) ? open_guided_search(task) : NULL;
    return space != NULL && prove_taut_first(space, task);
}

bool prove_among_solids(search *task) {
    return open_kind_network(task, LACAS_INDEX_GRAPH) != NULL && prove_over_network(task);
}
