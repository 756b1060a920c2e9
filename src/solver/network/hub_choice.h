/* Chooses the next hubs: one by one, the node that lies on most of the paths of some sample trees
 * that no earlier one lies on (Delling and others, 2014). */
#ifndef LACAS_NETWORK_HUB_CHOICE_H
#define LACAS_NETWORK_HUB_CHOICE_H

#include "solver/network/pruned_tree.h"

typedef struct hub_samples {
    const pruned_tree *trees;
    int32_t tree_count;
    int32_t node_count;
    double share_left; /* of the samples' paths, at which to stop */
} hub_samples;

/* Lists them in `chosen`, and returns how many there are: none if the search halted, or if no node
 * is in two trees. Uses the search's arena meanwhile. */
int32_t choose_hubs(const hub_samples *samples, search *task, int32_t *chosen);

#endif
