/* Takes the arcs that are due in batches, for an oracle that answers many pairs at once. */
#ifndef LACAS_SEARCH_LAZY_BATCH_H
#define LACAS_SEARCH_LAZY_BATCH_H

#include "solver/search/lazy/layers.h"

/* An arc, and the bucket that it came from. */
typedef struct batch_entry {
    due_arc arc;
    int32_t bucket;
} batch_entry;

typedef struct arc_batch {
    ledger *book;
    batch_entry *entries;
    int32_t *credits[2]; /* by side and position: how many more arcs into it one batch may have */
} arc_batch;

bool arc_batch_create(arc_batch *batch, ledger *book);

/* Asks about the first arcs of the agenda, and follows those that are allowed. */
void arc_batch_ask(arc_batch *batch, layers *proof);

#endif
