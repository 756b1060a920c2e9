/* Dijkstra's search from an end that many queries have in common. Each goes on from where the last
 * stopped, and reports the counts of a search of its own. */
#ifndef LACAS_NETWORK_COMMON_END_H
#define LACAS_NETWORK_COMMON_END_H

#include "solver/network/flood.h"

typedef struct end_tree {
    flood run;
    int32_t *turns; /* by node: how many were settled up to it */
    int64_t *calls; /* in a limited network: the same of their looks' calls */
    int64_t all_calls;
    int32_t settled;
    int32_t root; /* a location, or negative */
} end_tree;

/* One thread's trees. They take turns to be replaced. */
typedef struct end_trees {
    end_tree *trees;
    int32_t count, oldest;
    bool from_goals;
    int32_t *exits;
} end_trees;

/* How many trees its queries would grow, or 0 if they do not repay any. */
int64_t plan_tree_count(const lacas_plan *plan, const network *graph);

bool end_trees_create(end_trees *kept, const network *graph, const lacas_plan *plan, arena *memory);

/* The cost of the shortest path that is not the straight line, between any two locations. */
double end_trees_distance(end_trees *kept, const lookout *post, search *task, int32_t root,
                          int32_t other);

/* Offers the shortest path that is not the straight line. A search_function. */
bool prove_from_common_end(end_trees *kept, const lookout *post, search *task);

#endif
