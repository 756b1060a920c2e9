/* The two fronts of the lazy proof: the best known ways from the start and to the goal, with the
 * bounds that let a scan pass over whole cells. */
#ifndef LACAS_SEARCH_LAZY_FRONTS_H
#define LACAS_SEARCH_LAZY_FRONTS_H

#include "solver/search/lazy/ledger.h"

/* Its arrays go by position. */
typedef struct front {
    double *ahead; /* straight distance to the other end */
    double *costs; /* infinite outside the front */
    int32_t *parents;
    int32_t *members;
    int32_t count;
} front;

typedef struct fronts {
    const ledger *book;
    front sides[2];
    due_node *root;
    /* The least sum of a location's two costs. Along many steps, rounding may keep it under the
     * cost of its path, which must not be offered again from each location. */
    double met;
} fronts;

/* Both are empty. */
bool fronts_create(fronts *both, const ledger *book);

/* Gives a location a lower cost, by way of a parent or else -1. If it is in the other front too,
 * the path through it is offered. */
void fronts_reach(fronts *both, int32_t side, int32_t position, int32_t parent, double cost);

void fronts_record_tree(const fronts *both);

#endif
