/* A* over a network. */
#ifndef LACAS_NETWORK_GUIDED_SEARCH_H
#define LACAS_NETWORK_GUIDED_SEARCH_H

#include "solver/network/back_flood.h"
#include "solver/network/landmarks.h"
#include "solver/network/plane_bound.h"

/* More would spoil the path, and reopen more nodes than it saves. */
#define HEAVIEST_GAP_WEIGHT 1.5

/* A node that was reached at some cost, with a key too high to be queued yet. */
typedef struct deferred {
    double key, cost;
    int32_t node;
} deferred;

/* What one thread keeps from one search to the next. */
typedef struct guided_search {
    lookout post;
    flood run;
    int32_t *exits; /* the goal's entrances */
    int32_t exit_count;
    deferred *later;         /* as many as there are nodes */
    const landmarks *guides; /* optional */
    plane_bound *plane;      /* if the network has corners beside it */
    double *in_plane;        /* with that, by node: its bound, once it is marked as measured */
    back_flood rear;         /* in a limited network */
    bool only_drafts;        /* its paths may not be allowed, so it offers no first one */
} guided_search;

bool guided_search_create(guided_search *space, const network *graph, search *task, arena *memory);

/* Proves the shortest path that is not the straight line, unless the search halts, and leaves it
 * as the draft. With a gap, it weighs the way ahead by up to `heaviest`, and the path is only
 * proved to be within the gap. If the network has no locations, neither have the waypoints between
 * the ends. */
void guided_search_draft(guided_search *space, search *task, double heaviest);

/* Offers that draft, if there is one. Returns what a search_function should. */
bool guided_search_conclude(search *task);

/* Drafts and concludes. A search_function. */
bool guided_search_prove(guided_search *space, search *task);

#endif
