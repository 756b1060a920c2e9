#include "solver/search/lazy/agenda.h"

enum { CACHE_LINE = 64 };

bool agenda_add_page(agenda *due, int32_t bucket) {
    if (bucket >= due->end) {
        return false;
    }
    agenda_page *page = due->spare != NULL ? due->spare : ARENA_ARRAY(due->memory, agenda_page, 1);
    if (page == NULL) {
        return false;
    }
    due->spare = due->spare != NULL ? page->next : NULL;
    __builtin_prefetch(due->spare, 1);
    page->next = due->buckets[bucket];
    page->count = 0;
    due->buckets[bucket] = page;
    due->first = bucket < due->first ? bucket : due->first;
    return true;
}

int32_t agenda_first(agenda *due) {
    while (due->first < due->end && due->buckets[due->first] == NULL) {
        due->first++;
    }
    return due->first < due->end ? due->first : due->end;
}

const agenda_page *agenda_take(agenda *due, int32_t bucket) {
    agenda_page *page = due->buckets[bucket];
    if (page != NULL) {
        due->buckets[bucket] = page->next;
        for (size_t at = 0; page->next != NULL && at < sizeof *page; at += CACHE_LINE) {
            __builtin_prefetch((const char *)page->next + at);
        }
        due->count -= page->count;
        page->next = due->spare;
        due->spare = page;
    }
    return page;
}

void agenda_cut(agenda *due, int64_t count, int32_t least_end) {
    for (; due->count > count && due->end > least_end; due->end--) {
        while (agenda_take(due, due->end - 1) != NULL) {
        }
    }
}
