#include "solver/search/lazy/agenda.h"

#include "solver/base/pages.h"

static void prefetch_page(const agenda_page *page) {
    for (size_t at = 0; page != NULL && at < sizeof *page; at += CACHE_LINE) {
        __builtin_prefetch((const char *)page + at);
    }
}

agenda_page *agenda_add_page(agenda *due, int32_t side, int32_t bucket) {
    if (bucket >= due->end) {
        return NULL;
    }
    agenda_page *page = due->spare != NULL ? due->spare : ARENA_ARRAY(due->memory, agenda_page, 1);
    if (page != NULL) {
        due->spare = due->spare != NULL ? page->next : NULL;
        prefetch_page(due->spare);
        page->next = due->pages[side][bucket];
        page->count = 0;
        page->side = side;
        due->pages[side][bucket] = page;
        due->first = bucket < due->first ? bucket : due->first;
        due->page_count++;
    }
    return page;
}

int32_t agenda_first(agenda *due) {
    while (due->first < due->end && !agenda_has(due, due->first)) {
        due->first++;
    }
    return due->first < due->end ? due->first : due->end;
}

const agenda_page *agenda_take(agenda *due, int32_t bucket) {
    agenda_page **link = &due->pages[due->pages[0][bucket] == NULL][bucket];
    agenda_page *page = *link;
    *link = page->next;
    prefetch_page(page->next);
    page->next = due->spare;
    due->spare = page;
    due->page_count--;
    return page;
}

void agenda_cut(agenda *due, int64_t page_count) {
    for (; due->page_count > page_count && due->end > 1; due->end--) {
        while (agenda_has(due, due->end - 1)) {
            (void)agenda_take(due, due->end - 1);
        }
    }
}
