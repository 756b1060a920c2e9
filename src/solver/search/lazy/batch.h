/* Asks about the arcs that are due, a batch at a time. */
#ifndef LACAS_SEARCH_LAZY_BATCH_H
#define LACAS_SEARCH_LAZY_BATCH_H

#include "solver/search/lazy/layers.h"

/* The arcs into one location. The first is often allowed, and the others are then not needed. So a
 * batch takes one, and one more for each that earlier batches took. */
typedef struct arc_quota {
    uint32_t batch; /* the last that took one */
    uint32_t taken, most;
} arc_quota;

/* An arc that must wait for a later batch. */
typedef struct waiting_arc {
    due_arc arc;
    int32_t bucket;
} waiting_arc;

typedef struct arc_batch {
    ledger *book;
    layers *proof;
    uint32_t number;
    due_arc *arcs;     /* of the ledger's batch */
    due_arc *repeated; /* those that this or an earlier batch has already */
    waiting_arc *waiting;
    int32_t repeated_count, waiting_count;
    arc_quota *quotas[2]; /* by side and position */
} arc_batch;

bool arc_batch_create(arc_batch *batch, ledger *book, layers *proof);

/* Asks about the first arcs of the agenda, and follows those that are allowed. */
void arc_batch_ask(arc_batch *batch);

#endif
