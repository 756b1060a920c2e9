#include "solver/network/network.h"

#include <string.h>

/* Longer fans are sorted by counting. */
enum { FEW_ARCS = 32 };

network *network_create(const network_methods *methods, const void *source, int32_t count,
                        arena *memory) {
    network *graph = ARENA_ARRAY(memory, network, 1);
    network_node *nodes = ARENA_ARRAY(memory, network_node, count);
    if (nodes == NULL) {
        return NULL;
    }
    *graph = (network){methods, source, nodes, count, .has_corners = true};
    return graph;
}

network *network_of_locations(const network_methods *methods, const void *source, search *task,
                              arena *memory) {
    network *graph = network_create(methods, source, task->count, memory);
    int32_t *locations = ARENA_ARRAY(memory, int32_t, task->count);
    if (locations == NULL) {
        return NULL;
    }
    for (int32_t i = 0; i < task->count && search_work(task, 1); i++) {
        graph->nodes[i] = (network_node){task->points[i], {0, 0}};
        locations[i] = i;
    }
    graph->locations = locations;
    graph->has_corners = false;
    graph->is_limited = task->options->max_step < INFINITY;
    return search_work(task, 0) ? graph : NULL;
}

node_list network_own_node(const network *graph, search *task, void *eyes, int32_t end) {
    return end < graph->count ? (node_list){&graph->locations[end], 1}
                              : graph->methods->neighbours(graph, task, eyes, end, 0);
}

static uint64_t hash_point(point at) {
    /* Adding zero turns -0 into 0. */
    const double coordinates[] = {at.x + 0.0, at.y + 0.0};
    uint64_t bits[2];
    memcpy(bits, coordinates, sizeof bits);
    return random_mix(bits[0] + (bits[1] >> 32 | bits[1] << 32));
}

/* The slot of the node at a point, or else an empty one. */
static int32_t *slot_for(const network *graph, int32_t *slots, uint64_t mask, point at) {
    uint64_t slot = hash_point(at) & mask;
    while (slots[slot] != NO_NODE && !same_point(graph->nodes[slots[slot]].at, at)) {
        slot = (slot + 1) & mask;
    }
    return &slots[slot];
}

bool network_find_locations(network *graph, search *task, arena *memory) {
    /* Most locations should find an empty slot at once. */
    const uint64_t mask = mask_covering(max_int64(2 * (int64_t)graph->count, 1023));
    int32_t *slots = arena_filled(task->scratch, (int64_t)mask + 1, sizeof(int32_t), 0xff);
    int32_t *locations = arena_filled(memory, graph->count, sizeof(int32_t), 0xff);
    if (slots == NULL || locations == NULL) {
        return false;
    }
    for (int32_t i = 0; i < graph->count && search_work(task, 4); i++) {
        *slot_for(graph, slots, mask, graph->nodes[i].at) = i;
    }
    int32_t missing = graph->count;
    for (int32_t i = 0; i < task->count && missing > 0 && search_work(task, 4); i++) {
        const int32_t found = *slot_for(graph, slots, mask, task->points[i]);
        if (found != NO_NODE && locations[found] < 0) {
            locations[found] = i;
            missing--;
        }
    }
    graph->locations = missing == 0 ? locations : NULL;
    return !search_halted(task);
}

bool network_keep_fans(network *graph, arena *memory) {
    graph->fans = arena_filled(memory, graph->count, sizeof *graph->fans, 0);
    return graph->fans != NULL;
}

bool lookout_create(lookout *post, const network *graph, search *task, arena *memory) {
    const int64_t most = (graph->has_corners ? 2 : 1) * (int64_t)graph->count + 1;
    *post = (lookout){graph, graph->methods->open_eyes(graph, task, memory),
                      ARENA_ARRAY(memory, arc, graph->has_corners ? most : 0),
                      arena_allocate(memory, most + 1, sizeof(arc))};
    return post->eyes != NULL && arena_fine(memory);
}

static void sort_few(const arc *arcs, int32_t count, arc_fan *fan) {
    fan->runs = (key_runs){0, 0, count};
    for (int32_t i = 0; i < count; i++) {
        int32_t place = i;
        for (; place > 0 && fan->arcs[place - 1].departure > arcs[i].departure; place--) {
            fan->arcs[place] = fan->arcs[place - 1];
        }
        fan->arcs[place] = arcs[i];
        fan->runs.first_zero += arcs[i].departure < 0;
        fan->runs.first_positive += arcs[i].departure <= 0;
    }
}

static void sort_many(const arc *arcs, int32_t count, arc_fan *fan) {
    key_places table = {{0}};
    for (int32_t i = 0; i < count; i++) {
        ++*key_place(&table, arcs[i].departure);
    }
    fan->runs = key_places_settle(&table);
    for (int32_t i = 0; i < count; i++) {
        fan->arcs[(*key_place(&table, arcs[i].departure))++] = arcs[i];
    }
}

static void fill_fan(const lookout *post, const network_node *from, node_list seen) {
    const network *graph = post->graph;
    if (!graph->has_corners) {
        post->fan->runs = (key_runs){0, seen.count, seen.count};
        for (int32_t i = 0; i < seen.count; i++) {
            const point to = graph->nodes[seen.nodes[i]].at;
            post->fan->arcs[i] = (arc){distance(from->at, to), seen.nodes[i], 0, 0};
        }
        return;
    }
    for (int32_t i = 0; i < seen.count; i++) {
        arc *next = &post->unsorted[i];
        *next = entrance_arc(graph, from->at, seen.nodes[i]);
        next->departure = turn_key(from, graph->nodes[next->to].at, next->length);
    }
    (seen.count <= FEW_ARCS ? sort_few : sort_many)(post->unsorted, seen.count, post->fan);
}

const arc_fan *lookout_find_fan(const lookout *post, search *task, int32_t from, int32_t arrival) {
    const network *graph = post->graph;
    /* A fan serves every query, so the oracle must make no exception for this one's ends. */
    const oracle asked = task->oracle;
    task->oracle.start = task->oracle.goal = -1;
    const node_list seen = graph->methods->neighbours(graph, task, post->eyes, from,
                                                      graph->fans == NULL ? arrival : 0);
    task->oracle.start = asked.start;
    task->oracle.goal = asked.goal;
    fill_fan(post, &graph->nodes[from], seen);
    const size_t bytes = sizeof(arc_fan) + (size_t)seen.count * sizeof(arc);
    arc_fan *kept = search_work(task, 2 * (int64_t)seen.count) && graph->fans != NULL
                        ? store_cache(task->world->store, bytes)
                        : NULL;
    if (kept != NULL) {
        atomic_store_explicit(&graph->fans[from], memcpy(kept, post->fan, bytes),
                              memory_order_release);
    }
    return post->fan;
}

node_list lookout_entrances(const lookout *post, search *task, int32_t end) {
    return post->graph->methods->entrances(post->graph, task, post->eyes, end);
}
