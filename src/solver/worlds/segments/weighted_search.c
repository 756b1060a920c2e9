/* Weighted A* from the start, which tends to land within a few per cent of the optimum. If that
 * drags on, it becomes a plain flood, and a second one comes from the goal: whichever end is
 * enclosed then runs dry first. */
#include "solver/worlds/segments/weighted_search.h"

#include "solver/base/heap.h"
#include "solver/worlds/segments/visibility.h"

#define WEIGHT 1.6

enum { EXPANSIONS_ALONE = 32, CAREFUL_EXPANSIONS = 160 };

/* Under an infinite bound, both sides hold every location and share site numbers. */
typedef struct search_side {
    site_set reached;
    heap open;
    int32_t target; /* the site of the other end */
} search_side;

static void close_site(const search_side *side, int32_t index) {
    target_set_lower(&side->reached.targets, index, -INFINITY);
}

static bool open_side(search_side *side, search *task, const segment_index *segments, double bound,
                      bool backward) {
    const int32_t from = backward ? task->goal : task->start;
    const int32_t toward = backward ? task->start : task->goal;
    site_set *reached = &side->reached;
    if (!site_set_of_locations(reached, task, segments, task->points[toward], bound) ||
        !heap_create(&side->open, reached->count, task->scratch)) {
        return false;
    }
    const int32_t root = site_set_find(reached, from);
    side->target = site_set_find(reached, toward);
    if (root < 0 || side->target < 0) {
        return false;
    }
    reached->sites[root].cost = 0;
    heap_lower(&side->open, root, 0);
    return true;
}

/* A careless expansion never comes back to a site. Returns one that `other` has reached too, or -1.
 */
static int32_t expand(search_side *side, const search_side *other, bool careful) {
    site_set *reached = &side->reached;
    const int32_t from = heap_pop(&side->open);
    close_site(side, from);
    visibility_scan scan =
        visibility_from(reached, reached->sites[from].at, reached->sites[from].cost);
    int32_t meeting = -1;
    int32_t closed = 0;
    while (visibility_next(reached, &scan)) {
        if (visibility_is_clear(reached, &scan)) {
            const site *found = site_set_improve(reached, &scan, from);
            heap_lower(&side->open, scan.site, (careful ? found->cost : 0) + WEIGHT * found->ahead);
            if (!careful) {
                close_site(side, scan.site);
                reached->seen.items[closed++] = scan.site;
            }
            if (other != NULL && other->reached.sites[scan.site].cost < INFINITY) {
                meeting = scan.site;
            }
        }
    }
    target_set_tighten(&reached->targets, reached->seen.items, closed);
    return meeting;
}

static void offer_joined(const site_set *forward, const site_set *backward, int32_t meeting) {
    site_set_draft(backward, meeting);
    record_reverse_draft(forward->task->log);
    site_set_draft(forward, forward->sites[meeting].parent);
    search_offer(forward->task);
}

/* One expansion from each end. False if the goal's side has run dry. */
static bool expand_both(search_side *forward, search_side *backward, bool careful) {
    int32_t meeting = expand(backward, forward, false);
    if (meeting < 0) {
        meeting = expand(forward, backward, careful);
    }
    if (meeting >= 0) {
        offer_joined(&forward->reached, &backward->reached, meeting);
    }
    return meeting >= 0 || backward->open.count > 0;
}

void weighted_search(search *task, const segment_index *segments, double bound) {
    search_side forward;
    search_side backward;
    if (!open_side(&forward, task, segments, bound, false)) {
        return;
    }
    const site *goal = &forward.reached.sites[forward.target];
    bool hopeful = true;
    for (int32_t expansions = 0; hopeful && isinf(goal->cost) && forward.open.count > 0;
         expansions++) {
        const bool careful = expansions < CAREFUL_EXPANSIONS;
        const bool must_decide = isinf(bound) && isinf(task->best);
        if (must_decide && expansions >= EXPANSIONS_ALONE) {
            hopeful = (expansions > EXPANSIONS_ALONE ||
                       open_side(&backward, task, segments, bound, true)) &&
                      expand_both(&forward, &backward, careful);
        } else if (careful) {
            (void)expand(&forward, NULL, true);
        }
        hopeful = hopeful && (careful || must_decide) && !search_halted(task);
    }
    if (!isinf(goal->cost)) {
        site_set_draft(&forward.reached, forward.target);
        search_offer(task);
    }
    site_set_record_tree(&forward.reached, task->points[task->start]);
}
