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

/* An arc, and where in the agenda it was. */
typedef struct taken_arc {
    due_arc arc;
    int32_t side, bucket;
} taken_arc;

typedef struct arc_list {
    taken_arc *items;
    int32_t count;
} arc_list;

typedef struct arc_batch {
    ledger *book;
    layers *proof;
    uint32_t number;
    taken_arc *asked;     /* as in the ledger's batch */
    arc_list repeated;    /* in this batch already, or in an earlier one */
    arc_list waiting;     /* for a later one */
    arc_quota *quotas[2]; /* by side and position */
} arc_batch;

bool arc_batch_create(arc_batch *batch, ledger *book, layers *proof);

/* Asks about the first arcs of the agenda, and follows those that are allowed. */
void arc_batch_ask(arc_batch *batch);

#endif
