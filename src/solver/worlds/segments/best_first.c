#include "solver/worlds/segments/best_first.h"

#include "solver/base/heap.h"
#include "solver/worlds/segments/weighted_search.h"

/* A smaller set is proved too soon to repay a better path first, unless a wide gap lets that path
 * end the proof early. */
enum { SITES_WORTH_WINDOW = 1024 };
#define GAP_WORTH_WINDOW 0.05

/* Even so, a window loses a path that is over so many times the straight line. */
#define MOST_DETOUR 1.5

static void expand(site_set *locations, heap *open, int32_t index, int32_t goal) {
    visibility_scan scan = visibility_of_steps(locations, &locations->sites[index]);
    while (visibility_next(locations, &scan)) {
        if (visibility_is_clear(locations, &scan)) {
            const site *target = site_set_improve(locations, &scan, index);
            heap_lower(open, scan.site, target->cost + target->ahead);
            if (scan.site == goal) {
                site_set_draft(locations, goal);
                search_offer(locations->task);
                locations->bound = search_ceiling_after(locations->task, target->cost);
            }
        }
    }
}

void best_first(site_set *locations) {
    search *task = locations->task;
    const int32_t start = site_set_find(locations, task->start);
    const int32_t goal = site_set_find(locations, task->goal);
    heap open;
    if (start < 0 || goal < 0 || !heap_create(&open, locations->count, task->scratch)) {
        return;
    }
    locations->sites[start].cost = 0;
    heap_lower(&open, start, locations->sites[start].ahead);
    while (open.count > 0 && open.entries[0].key < locations->bound && !search_halted(task)) {
        search_prove(task, open.entries[0].key);
        expand(locations, &open, heap_pop(&open), goal);
    }
    site_set_record_tree(locations);
}

static bool is_worth_window(const site_set *locations) {
    const search *task = locations->task;
    return locations->count >= SITES_WORTH_WINDOW ||
           (task->options->gap >= GAP_WORTH_WINDOW &&
            locations->bound < MOST_DETOUR * search_to_goal(task, task->points[task->start]));
}

void improve_and_prove(site_set *locations, site_search *prove) {
    const search *task = locations->task;
    const bool improves = is_worth_window(locations);
    if (improves) {
        windowed_search(locations, task->lower_bound);
    }
    if ((!improves && search_ceiling(task) >= locations->bound) ||
        site_set_restart(locations, search_ceiling(task))) {
        prove(locations);
    }
}
