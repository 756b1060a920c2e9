/* Weighted A* from the start, which tends to land within a few per cent of the optimum. If that
 * drags on, it becomes a plain flood, and a second one comes from the goal: whichever end is
 * walled in then runs dry first. */
#include "solver/worlds/segments/weighted_search.h"

#include "solver/base/heap.h"
#include "solver/worlds/segments/visibility.h"

#define WEIGHT 1.6

enum { LOOKS_ALONE = 32, CAREFUL_LOOKS = 160 };

/* Under an infinite bound, both sides hold every location and share site numbers. */
typedef struct scout_side {
    field reached;
    heap open;
    int32_t target; /* the site of the other end */
} scout_side;

static void close_site(const scout_side *side, int32_t index) {
    target_set_lower(&side->reached.targets, index, -INFINITY);
}

static bool open_side(scout_side *side, search *task, const wall_index *walls, double bound,
                      bool backward) {
    const int32_t from = backward ? task->goal : task->start;
    const int32_t toward = backward ? task->start : task->goal;
    field *reached = &side->reached;
    if (!field_of_locations(reached, task, walls, task->points[toward], bound) ||
        !heap_create(&side->open, reached->count, task->scratch)) {
        return false;
    }
    const int32_t root = field_find(reached, from);
    side->target = field_find(reached, toward);
    if (root < 0 || side->target < 0) {
        return false;
    }
    reached->sites[root].cost = 0;
    heap_lower(&side->open, root, 0);
    return true;
}

/* A careless look never comes back to a site. Returns one that `other` has reached too, or -1. */
static int32_t expand(scout_side *side, const scout_side *other, bool careful) {
    field *reached = &side->reached;
    const int32_t from = heap_pop(&side->open);
    close_site(side, from);
    field_sweep look = field_look(reached, reached->sites[from].at, reached->sites[from].cost);
    int32_t meeting = -1;
    int32_t closed = 0;
    while (field_next(reached, &look)) {
        if (field_is_clear(reached, &look)) {
            const site *found = field_improve(reached, &look, from);
            heap_lower(&side->open, look.site, (careful ? found->cost : 0) + WEIGHT * found->ahead);
            if (!careful) {
                close_site(side, look.site);
                reached->seen.items[closed++] = look.site;
            }
            if (other != NULL && other->reached.sites[look.site].cost < INFINITY) {
                meeting = look.site;
            }
        }
    }
    target_set_tighten(&reached->targets, reached->seen.items, closed);
    return meeting;
}

static void offer_joined(const field *forward, const field *backward, int32_t meeting) {
    field_draft(backward, meeting);
    record_reverse_draft(forward->task->log);
    field_draft(forward, forward->sites[meeting].parent);
    search_offer(forward->task);
}

/* One look from each end. False if the goal's side has run dry. */
static bool expand_both(scout_side *forward, scout_side *backward, bool careful) {
    int32_t meeting = expand(backward, forward, false);
    if (meeting < 0) {
        meeting = expand(forward, backward, careful);
    }
    if (meeting >= 0) {
        offer_joined(&forward->reached, &backward->reached, meeting);
    }
    return meeting >= 0 || backward->open.count > 0;
}

void scout_for_path(search *task, const wall_index *walls, double bound) {
    scout_side forward;
    scout_side backward;
    if (!open_side(&forward, task, walls, bound, false)) {
        return;
    }
    const site *goal = &forward.reached.sites[forward.target];
    bool hopeful = true;
    for (int32_t looks = 0; hopeful && isinf(goal->cost) && forward.open.count > 0; looks++) {
        const bool careful = looks < CAREFUL_LOOKS;
        const bool must_decide = isinf(bound) && isinf(task->best);
        if (must_decide && looks >= LOOKS_ALONE) {
            hopeful = (looks > LOOKS_ALONE || open_side(&backward, task, walls, bound, true)) &&
                      expand_both(&forward, &backward, careful);
        } else if (careful) {
            (void)expand(&forward, NULL, true);
        }
        hopeful = hopeful && (careful || must_decide) && !search_halted(task);
    }
    if (!isinf(goal->cost)) {
        field_draft(&forward.reached, forward.target);
        search_offer(task);
    }
    field_record_tree(&forward.reached, task->points[task->start]);
}
