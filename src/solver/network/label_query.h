/* Answers a query from the labels of the nodes that its ends see. */
#ifndef LACAS_NETWORK_LABEL_QUERY_H
#define LACAS_NETWORK_LABEL_QUERY_H

#include "solver/network/labels.h"
#include "solver/network/network.h"

/* The best way from an end to a hub. */
typedef struct hub_reach {
    double cost;
    int32_t step; /* in the hub's tree, of the node by which the way enters the network */
    int32_t hub;
} hub_reach;

/* An end's ways to all its hubs. */
typedef struct end_label {
    const hub_reach *ways; /* NULL in an empty slot */
    int32_t count;
    int32_t location;
} end_label;

/* One thread's scratch. */
typedef struct hub_space {
    hub_reach *reach; /* by hub: the start's; else infinite */
    int32_t *reached;
    int32_t reached_count;
    int32_t start;      /* whose they are, or negative */
    int32_t *sprout_of; /* by node, for pruned trees */
    arc *entrances;

    /* For a matrix: the labels of the ends so far, as many as fit. */
    end_label *ends;
    int32_t end_mask, end_count;
    hub_reach *pool;
    int64_t pool_used, pool_size;
} hub_space;

/* `ends` is how many to remember, or 0. */
bool hub_space_create(hub_space *space, const network *graph, int64_t ends, search *task,
                      arena *memory);

/* Offers the shortest path that is not the straight line. A search_function. */
bool prove_by_labels(const labels *table, hub_space *space, const lookout *post, search *task);

#endif
