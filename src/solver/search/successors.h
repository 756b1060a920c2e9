/* Lazy successor generation: a location's neighbours, nearest first, one batch at a time. */
#ifndef LACAS_SEARCH_SUCCESSORS_H
#define LACAS_SEARCH_SUCCESSORS_H

#include "solver/search/search.h"

/* One location's place in its list. The tree is asked for several batches at once, the more the
 * further out, so that a late batch costs no more than an early one. */
typedef struct successor_queue {
    kd_cursor cursor;
    int32_t *waiting; /* a location known to be blocked is stored as its complement */
    int32_t next, count, capacity;
} successor_queue;

typedef struct successor_source {
    search *task;
    kd_query query;
    ranking batch; /* the successors of the last batch that the oracle allowed; keys are unset */
    uint8_t *allowed;
    int32_t batch_size;
    bool foresees; /* whether the oracle is so cheap in bulk that it is asked ahead of need */
    bool eager;    /* PE: every location in reach is examined when a queue is first used */
} successor_source;

bool successor_source_create(successor_source *source, search *task, bool eager);

static inline bool successors_are_spent(const successor_queue *queue) {
    return queue->next == queue->count && kd_cursor_is_done(&queue->cursor);
}

/* Fills `batch`. False if the location has no successors left, or the search has halted. */
bool successors_next(successor_source *source, int32_t location, successor_queue *queue);

#endif
