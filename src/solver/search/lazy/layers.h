/* Raises the lower bound, by asking about the arcs that could be on a shorter path. */
#ifndef LACAS_SEARCH_LAZY_LAYERS_H
#define LACAS_SEARCH_LAZY_LAYERS_H

#include "solver/search/lazy/agenda.h"
#include "solver/search/lazy/fronts.h"

typedef struct layers {
    fronts both;
    agenda due;
    rising level;
    rising shares[2]; /* they add up to the level */
    bool is_cut;      /* the layer has lost arcs that its scans found */

    /* By side and position: the level before which a scan would find nothing new. It is negative
     * while a lower cost awaits its scan. */
    double *wakes[2];
    int32_t *fresh[2]; /* the positions where it is */
    int32_t fresh_counts[2];
    ranking found;

    int64_t weighed[2]; /* arcs that were due, and could lower a cost */
    int64_t listed, listed_before;
    bool is_exhausted; /* one front has no arc left */
} layers;

bool layers_create(layers *proof, const ledger *book);

/* Scans from the locations whose cost has fallen, and begins new layers as needed. Afterwards no
 * path is shorter than layers_level, and the agenda has arcs unless the proof is over. */
void layers_prepare(layers *proof);

/* When the arcs of a bucket begin to fall due. */
double layers_level(const layers *proof, int32_t bucket);

/* Whether the arc would lower its head's cost, and could be on a shorter path. */
static inline bool layers_want(const layers *proof, int32_t side, due_arc arc) {
    const ledger *book = proof->both.book;
    const front *own = &proof->both.sides[side];
    const double cost = own->costs[arc.tail] + ledger_distance(book, arc.tail, arc.head);
    return cost < own->costs[arc.head] * IMPROVEMENT &&
           cost + own->ahead[arc.head] < book->task->best * IMPROVEMENT;
}

/* Takes an arc that is allowed, if it is wanted. */
void layers_follow(layers *proof, int32_t side, due_arc arc);

#endif
