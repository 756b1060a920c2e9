#include "solver/worlds/segments/corridor_search.h"

#include "solver/worlds/segments/bends.h"
#include "solver/worlds/segments/best_first.h"
#include "solver/worlds/segments/region.h"

#include <float.h>

/* A round that fails is wasted, and one a little too wide is not much slower. */
#define GUESS_MARGIN 2.0
#define LEAST_SLACK 0x1p-13

/* A guess this near a known path's slack gives way to it. */
#define NEARLY_LIMIT 1.25

/* A path around the bends with more than so many times the guessed slack is of no use. */
#define USEFUL_SLACKS 4

/* The corridor is used only if the taut path's detour is at least this share of the slack. */
#define WORTH_DETOUR 0.125

/* Guessing ends once failed rounds have made one look for so many locations. */
enum { LOCATIONS_PER_WASTED_LOOK = 3 };

/* Whether the best path is now proved. */
static bool try_bound(corridor *bounds, double bound, bool is_near) {
    search *task = bounds->backward.corners.task;
    const double detour = bounds->shortest - search_to_goal(task, task->points[task->start]);
    const arena_mark mark = task->scratch->top;
    site_set locations;
    if (detour >= WORTH_DETOUR * (bound - bounds->shortest)
            ? corridor_locations(bounds, bound, &locations) &&
                  site_set_narrow(&locations, &locations, bound)
            : region_locations(&locations, task, bounds->backward.corners.segments, task->goal,
                               bound, 1)) {
        is_near ? best_first(&locations) : improve_and_prove(&locations, best_first);
    }
    arena_rewind(task->scratch, mark);
    search_prove(task, min_double(bound, search_ceiling(task)));
    return search_ceiling(task) <= bound;
}

static bool widen(corridor *bounds, double limit, int32_t rounds, int64_t *wasted) {
    search *task = bounds->backward.corners.task;
    const double shortest = bounds->shortest;
    double slack =
        max_double(GUESS_MARGIN * corridor_guess_detour(bounds), shortest * LEAST_SLACK + DBL_MIN);
    const bool is_even =
        search_near_bends(bounds, min_double(limit, shortest + USEFUL_SLACKS * slack));
    const bool is_near = task->best < min_double(limit, shortest + slack);
    limit = min_double(limit, search_ceiling(task));
    for (int32_t round = 0; round < rounds && !search_halted(task); round++) {
        /* A guess needs locations at the bends, and saves little once others have covered much of
         * the world. */
        const bool guesses = is_even && *wasted <= task->count / LOCATIONS_PER_WASTED_LOOK;
        if (!guesses && isinf(task->best)) {
            break;
        }
        const int64_t before = task->iterations;
        const double bound =
            guesses && shortest + NEARLY_LIMIT * slack < limit ? shortest + slack : limit;
        if (bound > task->lower_bound ? try_bound(bounds, bound, is_near)
                                      : search_ceiling(task) <= bound) {
            return true;
        }
        if (bound == limit) {
            break;
        }
        *wasted += task->iterations - before;
        slack *= 2.0 + round;
    }
    return false;
}

bool search_corridor(search *task, double limit, int32_t rounds, int64_t *wasted) {
    const segment_index *segments = region_segments(task, limit);
    corridor bounds;
    if (segments == NULL || !corridor_create(&bounds, task, segments, limit)) {
        return false;
    }
    search_prove(task, min_double(bounds.shortest, limit));
    return bounds.shortest >= limit ? search_ceiling(task) <= limit
                                    : widen(&bounds, limit, rounds, wasted);
}
