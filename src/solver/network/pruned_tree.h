/* The taut shortest paths from a node that no hub so far lies on (Akiba, Iwata and Yoshida, 2013).
 * They make a new hub's entries, and they are the samples by which hubs are chosen. */
#ifndef LACAS_NETWORK_PRUNED_TREE_H
#define LACAS_NETWORK_PRUNED_TREE_H

#include "solver/network/labels.h"
#include "solver/search/search.h"

/* Beside each step. */
typedef struct step_facts {
    double distance;
    int32_t size; /* of its subtree */
    int8_t key;
} step_facts;

/* Its owner frees both arrays. */
typedef struct pruned_tree {
    hub_tree shape;
    step_facts *facts;
    int64_t work; /* nanoseconds, roughly; the same on every run */
} pruned_tree;

typedef struct pruning {
    const labels *table;
    const int32_t *ranks; /* by node: its number as a hub, or INT32_MAX */
} pruning;

/* It enters no node that ranks before the root. False if the search halted or memory ran out. */
bool pruned_tree_grow(pruned_tree *tree, search *task, pruning known, int32_t root);

/* The work for each step of a hub's tree, if labels come to have so many entries. */
double pruned_step_work(double label_size);

void pruned_tree_free(pruned_tree *tree);

#endif
