#include "solver/worlds/callback/network.h"

typedef struct questions {
    int32_t *heads;
    uint8_t *allowed;
} questions;

static void *open_eyes(const network *graph, search *task, arena *memory) {
    (void)task;
    questions *asked = ARENA_ARRAY(memory, questions, 1);
    if (asked != NULL) {
        *asked = (questions){ARENA_ARRAY(memory, int32_t, graph->count),
                             ARENA_ARRAY(memory, uint8_t, graph->count)};
    }
    return asked;
}

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from,
                            int32_t arrival) {
    (void)arrival;
    const questions *asked = eyes;
    for (int32_t i = 0; i < graph->count - 1; i++) {
        asked->heads[i] = i + (i >= from);
    }
    oracle_foresee(&task->oracle, from, asked->heads, graph->count - 1, asked->allowed);
    int32_t kept = 0;
    for (int32_t i = 0; i < graph->count - 1; i++) {
        asked->heads[kept] = asked->heads[i];
        kept += asked->allowed[i] != 0;
    }
    return (node_list){asked->heads, kept};
}

static void *build_network(search *task, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, network_own_node};
    network *graph = network_of_locations(&methods, NULL, task, memory);
    if (graph == NULL || !network_keep_fans(graph, memory)) {
        return NULL;
    }
    graph->is_one_way = !task->world->description.symmetric;
    return graph;
}

network *callback_open_network(search *task, lacas_index index) {
    (void)index;
    return search_share(task, PART_NETWORK, build_network);
}
