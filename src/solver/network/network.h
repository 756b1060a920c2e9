/* A graph that holds every shortest path, and is found out by looks. Its nodes are the corners of
 * solid obstacles, or else the locations. */
#ifndef LACAS_NETWORK_NETWORK_H
#define LACAS_NETWORK_NETWORK_H

#include "solver/network/turns.h"
#include "solver/search/search.h"

enum { NO_NODE = -1, ANY_REGION = -1 };

typedef struct arc {
    double length;
    int32_t to;
    int8_t departure, arrival; /* keys, each of the direction toward the other end */
} arc;

/* The arcs out of a node, by departure. */
typedef struct arc_fan {
    key_runs runs;
    arc arcs[];
} arc_fan;

/* Valid until the next look. */
typedef struct node_list {
    const int32_t *nodes;
    int32_t count;
} node_list;

typedef struct network network;

/* Lists have at most twice as many entries as there are nodes, and may be cut short once the search
 * has halted. */
typedef struct network_methods {
    /* One thread's scratch for the other two. */
    void *(*open_eyes)(const network *graph, search *task, arena *memory);

    /* The nodes that a shortest path may take after it arrives at a node with some key. */
    node_list (*neighbours)(const network *graph, search *task, void *eyes, int32_t from,
                            int32_t arrival);

    /* Those that it may take next to its start or its goal. */
    node_list (*entrances)(const network *graph, search *task, void *eyes, int32_t end);
} network_methods;

struct network {
    const network_methods *methods;
    const void *source; /* what the methods look at */
    network_node *nodes;
    int32_t count;
    int32_t *locations;              /* by node; NULL if they are not known */
    int32_t *regions;                /* by node, or NULL: no path joins two that differ */
    const struct mesh *net;          /* if the nodes are its corners */
    const struct sightlines *sights; /* optional, with that */
    const network *corners; /* optional, for one of locations among solids: that of their corners */
    bool is_one_way;
    bool has_corners;
    bool is_limited;              /* its looks end at the search's `max_step` */
    const arc_fan *_Atomic *fans; /* by node, each written once; NULL if none are kept */
};

/* The part of the store that holds the network for a search's `max_step`. */
static inline world_part network_part(const search *task) {
    const double max_step = task->options->max_step;
    return isinf(max_step)                            ? PART_NETWORK
           : max_step == task->world->store->max_step ? PART_PLANNED_STEPS
                                                      : PART_ANY_STEPS;
}

/* A network without locations or regions, whose nodes the caller fills in. */
network *network_create(const network_methods *methods, const void *source, int32_t count,
                        arena *memory);

/* Makes a node of each location. */
network *network_of_locations(const network_methods *methods, const void *source, search *task,
                              arena *memory);

/* Its `entrances`, unless an end is special. An added end has no node, and looks for them. */
node_list network_own_node(const network *graph, search *task, void *eyes, int32_t end);

/* Sets `locations`, to the first at each node. They stay NULL if any node has none. */
bool network_find_locations(network *graph, search *task, arena *memory);

/* From now on, looks leave their arcs in the store's cache while that has room. */
bool network_keep_fans(network *graph, arena *memory);

/* One thread's means to look at a network. */
typedef struct lookout {
    const network *graph;
    void *eyes;
    arc *unsorted;
    arc_fan *fan;
} lookout;

bool lookout_create(lookout *post, const network *graph, search *task, arena *memory);

const arc_fan *lookout_find_fan(const lookout *post, search *task, int32_t from, int32_t arrival);

/* It has at least the arcs that may follow the arrival, and is valid until the next look. */
static inline const arc_fan *lookout_fan(const lookout *post, search *task, int32_t from,
                                         int32_t arrival) {
    const network *graph = post->graph;
    const arc_fan *kept =
        graph->fans == NULL ? NULL : atomic_load_explicit(&graph->fans[from], memory_order_acquire);
    return kept != NULL ? kept : lookout_find_fan(post, task, from, arrival);
}

/* Its arcs are read from the middle, which its start gives. Both are sent for at once. */
static inline void network_prefetch_fan(const network *graph, int32_t from) {
    const arc_fan *kept =
        graph->fans == NULL ? NULL : atomic_load_explicit(&graph->fans[from], memory_order_relaxed);
    for (int32_t line = 0; kept != NULL && line < 8; line++) {
        __builtin_prefetch((const char *)kept + 64 * line);
    }
}

/* A look decides about every node at once, and counts the same when its answer was kept. Under a
 * `max_step` it counts the steps that it finds. */
static inline int32_t network_calls_of_look(const network *graph, const arc_fan *fan) {
    return graph->is_limited ? fan->runs.count : graph->count;
}

static inline void network_count_entrances(const network *graph, search *task) {
    task->oracle.calls += graph->has_corners ? 2 * (int64_t)graph->count : 0;
}

node_list lookout_entrances(const lookout *post, search *task, int32_t end);

/* The step from an end of the path to one of its entrances. */
static inline arc entrance_arc(const network *graph, point end, int32_t to) {
    const double length = distance(end, graph->nodes[to].at);
    return (arc){length, to, 0, turn_key(&graph->nodes[to], end, length)};
}

#endif
