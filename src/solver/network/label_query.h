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
    hub_reach *reach; /* by hub: one end's ways, and else infinite */
    int32_t *reached;
    int32_t reached_count;
    int32_t owner;      /* the location whose they are, or negative */
    bool keeps_goal;    /* there, since goals repeat more than starts */
    int32_t *sprout_of; /* by node, for pruned trees */
    int32_t *passing;   /* entrances that their gates let through */

    /* For a matrix: the labels of the ends so far, as many as fit. */
    end_label *ends;
    int32_t end_mask, end_count;
    hub_reach *pool;
    int64_t pool_used, pool_size;
} hub_space;

bool hub_space_create(hub_space *space, const network *graph, search *task, arena *memory);

/* Where the ways from both ends meet. */
typedef struct meeting {
    double cost; /* infinite if they do not */
    int32_t hub;
    int32_t start_step, goal_step;
} meeting;

/* The shortest path that is not the straight line. It counts nothing. */
meeting labels_meet(const labels *table, hub_space *space, const lookout *post, search *task);

/* Uses an iteration to offer that. A search_function. */
bool labels_offer(const labels *table, meeting best, const network *graph, search *task);

#endif
