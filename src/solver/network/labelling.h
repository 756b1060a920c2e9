/* Builds hub labels in rounds: samples show which nodes lie on most paths, and those become the
 * next hubs. The labels are the same for any number of threads. */
#ifndef LACAS_NETWORK_LABELLING_H
#define LACAS_NETWORK_LABELLING_H

#include "solver/network/labels.h"
#include "solver/network/network.h"
#include "solver/search/crew.h"

/* It gives up as soon as it is set to pass either. */
typedef struct label_budget {
    int64_t bytes;
    double work; /* as pruned_tree counts it */
} label_budget;

/* False if they cannot be had; free them even so. */
bool build_labels(labels *table, const network *graph, label_budget budget, crew *team,
                  search *task);

#endif
