#include "solver/worlds/segments/proof.h"

#include "solver/worlds/segments/corridor.h"
#include "solver/worlds/segments/oracle.h"
#include "solver/worlds/segments/region.h"
#include "solver/worlds/segments/weighted_search.h"

#include <float.h>

/* A round that fails is wasted, and one a little too wide is not much slower. */
#define GUESS_MARGIN 2.0

/* The corridor is used only if the taut path's detour is at least this share of the slack. */
#define WORTH_DETOUR 0.125

/* Of the distance to the goal, in the search for a first path. */
#define FIRST_WEIGHT 1.6

/* A smaller set is proved too soon to repay a better path first. */
enum { SITES_WORTH_WINDOW = 1024 };

/* A sample keeps enough locations to get round the obstacles, and pays if it leaves most out. */
enum { LEAST_SAMPLE = 2048, SAMPLE_PER_SEGMENT = 30, LEAST_STRIDE = 8 };

/* A query is searched nearby, within so many times its length, if the world is so much larger
 * again. */
enum { NEARBY_LENGTHS = 4, WORLD_PER_NEARBY = 8 };

/* The corridor is a search over the segments' ends, so it pays where they are far fewer. */
enum { LOCATIONS_PER_SEGMENT_FOR_CORRIDOR = 20 };

/* Rounds tried before it is known that any path exists. */
enum { HOPEFUL_ROUNDS = 2 };

static void expand(site_set *locations, heap *open, int32_t index, int32_t goal) {
    const site *from = &locations->sites[index];
    visibility_scan scan = visibility_from(locations, from->at, from->cost);
    while (visibility_next(locations, &scan)) {
        if (visibility_is_clear(locations, &scan)) {
            const site *target = site_set_improve(locations, &scan, index);
            heap_lower(open, scan.site, target->cost + target->ahead);
            if (scan.site == goal) {
                locations->bound = target->cost * IMPROVEMENT;
                site_set_draft(locations, goal);
                search_offer(locations->task);
            }
        }
    }
}

/* A*. It offers the shortest path if that is under the set's bound. A location is reopened if
 * its cost falls, so the bounds need only be admissible. */
static void best_first(site_set *locations) {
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
    site_set_record_tree(locations, task->points[task->start]);
}

/* Makes a set ready for another search, which must beat the best path. */
static bool restart(site_set *locations) {
    return site_set_restart(locations, min_double(locations->bound, locations->task->best));
}

/* In a large set, a windowed search first brings the path near the optimum, which narrows the
 * proof. */
static void improve_and_prove(site_set *locations) {
    if (locations->count >= SITES_WORTH_WINDOW) {
        windowed_search(locations, locations->task->lower_bound);
        if (!restart(locations)) {
            return;
        }
    }
    best_first(locations);
}

/* Whether the best path is now proved. `bounds` is NULL for straight lines. */
static bool try_bound(search *task, const segment_index *segments, corridor *bounds, double bound) {
    const arena_mark mark = task->scratch->top;
    site_set locations;
    if (bounds != NULL ? corridor_locations(bounds, bound, &locations) &&
                             site_set_narrow(&locations, &locations, bound)
                       : region_locations(&locations, task, segments, task->goal, bound, 1)) {
        improve_and_prove(&locations);
    }
    arena_rewind(task->scratch, mark);
    search_prove(task, min_double(bound, task->best));
    return task->best <= bound;
}

/* Searches for the shortest path under `limit`, in at most `rounds` tries. True if it is proved. */
static bool search_corridor(search *task, double limit, int32_t rounds) {
    const segment_index *segments = region_segments(task, limit);
    corridor bounds;
    if (segments == NULL || !corridor_create(&bounds, task, segments, limit)) {
        return false;
    }
    const double shortest = bounds.shortest;
    const double detour = shortest - search_to_goal(task, task->points[task->start]);
    search_prove(task, min_double(shortest, limit));
    if (shortest >= limit) {
        return task->best <= limit;
    }
    double slack =
        max_double(GUESS_MARGIN * corridor_guess_detour(&bounds), shortest / 8192 + DBL_MIN);
    for (int32_t round = 0; round < rounds && !search_halted(task); round++) {
        const int64_t before = task->iterations;
        const double bound = shortest + 1.25 * slack < limit ? shortest + slack : limit;
        if (bound > task->lower_bound &&
            try_bound(task, segments, detour >= WORTH_DETOUR * (bound - shortest) ? &bounds : NULL,
                      bound)) {
            return true;
        }
        /* After a round that covered much of the world, another guess could save little. */
        slack *= task->iterations - before > task->count / 2 ? INFINITY : 2.0 + round;
        if (bound == limit || (isinf(slack) && isinf(task->best))) {
            break;
        }
    }
    return false;
}

/* In a world that is large for the query, the bound under which to search first. Else infinite. */
static double nearby_bound(const search *task) {
    const double nearby = NEARBY_LENGTHS * search_to_goal(task, task->points[task->start]);
    return nearby > 0 && nearby * WORLD_PER_NEARBY < box_longer_side(task->world->bounds)
               ? nearby
               : INFINITY;
}

/* Searches for a first path under a bound, among every `stride`th location. With `proves`, it goes
 * on to the optimum. True if that is proved, or that there is no path. */
static bool search_region(search *task, double bound, int32_t stride, bool proves) {
    const arena_mark mark = task->scratch->top;
    const segment_index *segments = region_segments(task, bound);
    site_set locations;
    bool proved = false;
    if (segments != NULL &&
        region_locations(&locations, task, segments, task->goal, bound, stride)) {
        isinf(bound) ? find_any_path(&locations, FIRST_WEIGHT)
                     : weighted_search(&locations, FIRST_WEIGHT);
        proved = stride == 1 && isinf(bound) && isinf(task->best);
        const bool found = isfinite(task->best) && task->best <= bound;
        if (found && proves && restart(&locations)) {
            improve_and_prove(&locations);
            proved = true;
        } else if (found && stride > 1 && restart(&locations)) {
            windowed_search(&locations, task->lower_bound);
        }
    }
    arena_rewind(task->scratch, mark);
    return proved;
}

static bool prove_in_corridor(search *task) {
    const arena_mark mark = task->scratch->top;
    const double nearby = nearby_bound(task);
    const int32_t stride =
        (int32_t)(task->count / max_int64(LEAST_SAMPLE, (int64_t)SAMPLE_PER_SEGMENT *
                                                            segments_of(&task->oracle)->count));
    if (stride >= LEAST_STRIDE && isinf(nearby)) {
        (void)search_region(task, INFINITY, stride, false);
    }
    /* The corridor usually holds a path, and finds it sooner than the weighted search. */
    if (isinf(task->best) && search_corridor(task, nearby, HOPEFUL_ROUNDS)) {
        return true;
    }
    arena_rewind(task->scratch, mark);
    if (isinf(task->best) && isfinite(nearby)) {
        (void)search_region(task, nearby, 1, false);
    }
    return (isinf(task->best) && search_region(task, INFINITY, 1, false)) ||
           search_corridor(task, task->best, INT32_MAX);
}

bool prove_among_segments(search *task) {
    if (segments_of(&task->oracle)->count <= task->count / LOCATIONS_PER_SEGMENT_FOR_CORRIDOR) {
        return prove_in_corridor(task);
    }
    const double nearby = nearby_bound(task);
    return (isfinite(nearby) && search_region(task, nearby, 1, true)) ||
           search_region(task, INFINITY, 1, true);
}
