/* The arcs that are due in one layer, in buckets by when they fall due. */
#ifndef LACAS_SEARCH_LAZY_AGENDA_H
#define LACAS_SEARCH_LAZY_AGENDA_H

#include "solver/base/arena.h"

/* The first bucket has those that were due before the layer began. */
enum { AGENDA_BUCKETS = 129, ARCS_PER_PAGE = 62 };

typedef struct due_arc {
    int32_t tail;
    int32_t head : 31;
    uint32_t side : 1;
} due_arc;

typedef struct agenda_page {
    struct agenda_page *next;
    int32_t count;
    due_arc arcs[ARCS_PER_PAGE];
} agenda_page;

/* Start with {.memory = arena}. */
typedef struct agenda {
    arena *memory;
    agenda_page *buckets[AGENDA_BUCKETS];
    agenda_page *spare;
    int32_t first, end; /* only the buckets between may have arcs */
    int64_t count;
} agenda;

bool agenda_add_page(agenda *due, int32_t bucket);

/* An arc past the end is dropped, as is one without memory. */
static inline void agenda_add(agenda *due, int32_t bucket, due_arc arc) {
    const agenda_page *last = due->buckets[bucket];
    if ((last != NULL && last->count < ARCS_PER_PAGE) || agenda_add_page(due, bucket)) {
        agenda_page *page = due->buckets[bucket];
        page->arcs[page->count++] = arc;
        due->count++;
    }
}

/* The first bucket with arcs, or the end. */
int32_t agenda_first(agenda *due);

/* Takes a page from a bucket, or NULL. It is valid until the next arc is added. */
const agenda_page *agenda_take(agenda *due, int32_t bucket);

/* Drops buckets from the end, down to `least_end`, until at most `count` arcs are left. */
void agenda_cut(agenda *due, int64_t count, int32_t least_end);

#endif
