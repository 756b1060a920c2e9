#include "solver/worlds/segments/weighted_search.h"

#include "solver/base/heap.h"

/* After so many expansions that come no nearer to the goal, a flood comes from there too: whichever
 * end is enclosed then runs dry first. After the second number, costs are no longer kept low. */
enum { STALL_BEFORE_FLOOD = 24, STALL_BEFORE_CARELESS = 160 };

/* A window is a share of the path's length, and at least some spacings of the sites. A search in it
 * then costs about a tenth of the proof. */
#define WINDOW_SHARE 0.05
#define WINDOW_SPACINGS 4.0

/* The share of the known detour by which it weighs the rest of the way. */
#define DETOUR_WEIGHT 0.3

/* It gives up after one expansion for so many sites. */
enum { SITES_PER_EXPANSION = 8, LEAST_BUDGET = 256 };

typedef struct search_side {
    site_set *reached;
    heap open;
    int32_t target; /* the site of the other end */
    double weight;
    double nearest;  /* to the other end, so far */
    int64_t stalled; /* expansions since then */
} search_side;

static bool open_side(search_side *side, site_set *reached, int32_t from, int32_t toward,
                      double weight) {
    const int32_t root = site_set_find(reached, from);
    *side = (search_side){reached, .target = site_set_find(reached, toward), .weight = weight,
                          .nearest = INFINITY};
    if (root < 0 || side->target < 0 ||
        !heap_create(&side->open, reached->count, reached->task->scratch)) {
        return false;
    }
    reached->sites[root].cost = 0;
    heap_lower(&side->open, root, 0);
    return true;
}

static bool is_searching(const search_side *side) {
    return side->open.count > 0 && isinf(side->reached->sites[side->target].cost) &&
           !search_halted(side->reached->task);
}

/* A careless expansion never comes back to a site. Returns one that `other` has reached too, or -1.
 */
static int32_t expand(search_side *side, const site_set *other, bool careful) {
    site_set *reached = side->reached;
    const int32_t from = heap_pop(&side->open);
    const site *source = &reached->sites[from];
    side->stalled = source->ahead < side->nearest ? 0 : side->stalled + 1;
    side->nearest = min_double(source->ahead, side->nearest);
    site_set_close(reached, from);
    visibility_scan scan = visibility_of_steps(reached, source);
    int32_t meeting = -1;
    while (visibility_next(reached, &scan)) {
        if (visibility_is_clear(reached, &scan)) {
            const site *found = site_set_improve(reached, &scan, from);
            heap_lower(&side->open, scan.site,
                       (careful ? found->cost : 0) + side->weight * found->ahead);
            if (!careful) {
                site_set_close(reached, scan.site);
            }
            meeting =
                other != NULL && other->sites[scan.site].cost < INFINITY ? scan.site : meeting;
        }
    }
    return meeting;
}

static void finish(const search_side *side) {
    search *task = side->reached->task;
    if (!isinf(side->reached->sites[side->target].cost)) {
        site_set_draft(side->reached, side->target);
        search_offer(task);
    }
    site_set_record_tree(side->reached);
}

/* Sites that lag more than `window` behind the foremost are dropped. */
static void search_forward(site_set *locations, double weight, double window, int64_t budget) {
    search *task = locations->task;
    const arena_mark mark = task->scratch->top;
    search_side forward;
    if (open_side(&forward, locations, task->start, task->goal, weight)) {
        while (budget > 0 && is_searching(&forward)) {
            if (locations->sites[forward.open.entries[0].item].ahead > forward.nearest + window) {
                site_set_close(locations, heap_pop(&forward.open));
            } else {
                (void)expand(&forward, NULL, true);
                budget--;
            }
        }
        finish(&forward);
    }
    arena_rewind(task->scratch, mark);
}

void weighted_search(site_set *locations, double weight) {
    search_forward(locations, weight, INFINITY, INT64_MAX);
}

void windowed_search(site_set *locations, double length) {
    const double window =
        length * max_double(WINDOW_SHARE, WINDOW_SPACINGS / sqrt(locations->count));
    search_forward(locations, 1 + (locations->bound / length - 1) * DETOUR_WEIGHT, window,
                   max_int32(LEAST_BUDGET, locations->count / SITES_PER_EXPANSION));
}

/* Goes on from the start, with an expansion from the goal for each one there that is stalled. */
static void search_with_flood(search_side *forward) {
    search *task = forward->reached->task;
    site_set flooded;
    search_side backward;
    if (!site_set_turned(&flooded, forward->reached) ||
        !open_side(&backward, &flooded, task->goal, task->start, 1)) {
        return;
    }
    int32_t meeting = -1;
    while (meeting < 0 && is_searching(forward) && is_searching(&backward)) {
        meeting = forward->stalled >= STALL_BEFORE_FLOOD
                      ? expand(&backward, forward->reached, false)
                      : -1;
        meeting = meeting < 0 ? expand(forward, &flooded, forward->stalled < STALL_BEFORE_CARELESS)
                              : meeting;
    }
    if (meeting >= 0) {
        site_set_offer_joined(forward->reached, &flooded, meeting);
    }
}

void find_any_path(site_set *locations, double weight) {
    search *task = locations->task;
    const arena_mark mark = task->scratch->top;
    search_side forward;
    if (open_side(&forward, locations, task->start, task->goal, weight)) {
        while (is_searching(&forward) && forward.stalled < STALL_BEFORE_FLOOD) {
            (void)expand(&forward, NULL, true);
        }
        if (is_searching(&forward)) {
            search_with_flood(&forward);
        }
        finish(&forward);
    }
    arena_rewind(task->scratch, mark);
}
