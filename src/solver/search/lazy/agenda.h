/* The arcs that are due in one layer, in buckets by when they fall due. */
#ifndef LACAS_SEARCH_LAZY_AGENDA_H
#define LACAS_SEARCH_LAZY_AGENDA_H

#include "solver/base/arena.h"

/* The first bucket has those that were due before the layer began. */
enum { AGENDA_BUCKETS = 129, ARCS_PER_PAGE = 126 };

typedef struct due_arc {
    int32_t tail, head;
} due_arc;

/* Arcs of one front. */
typedef struct agenda_page {
    struct agenda_page *next;
    int32_t count;
    int32_t side;
    due_arc arcs[ARCS_PER_PAGE];
} agenda_page;

/* Start with its memory and its end. */
typedef struct agenda {
    arena *memory;
    agenda_page *pages[2][AGENDA_BUCKETS]; /* by side and bucket */
    agenda_page *spare;
    int32_t first, end; /* only the buckets between may have arcs */
    int64_t page_count;
} agenda;

/* NULL past the end, or without memory. */
agenda_page *agenda_add_page(agenda *due, int32_t side, int32_t bucket);

/* An arc that gets no page is dropped. */
static inline void agenda_add(agenda *due, int32_t side, int32_t bucket, due_arc arc) {
    agenda_page *page = due->pages[side][bucket];
    if ((page != NULL && page->count < ARCS_PER_PAGE) ||
        (page = agenda_add_page(due, side, bucket)) != NULL) {
        page->arcs[page->count++] = arc;
    }
}

static inline bool agenda_has(const agenda *due, int32_t bucket) {
    return due->pages[0][bucket] != NULL || due->pages[1][bucket] != NULL;
}

/* The first bucket with arcs, or the end. */
int32_t agenda_first(agenda *due);

/* Takes a page from a bucket that has one. It is valid until the next arc is added. */
const agenda_page *agenda_take(agenda *due, int32_t bucket);

/* Drops buckets from the end, but not the first, until at most so many pages are left. */
void agenda_cut(agenda *due, int64_t page_count);

#endif
