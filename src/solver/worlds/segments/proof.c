#include "solver/worlds/segments/proof.h"

#include "solver/search/lacas_search.h"
#include "solver/worlds/segments/corridor.h"
#include "solver/worlds/segments/oracle.h"
#include "solver/worlds/segments/weighted_search.h"

#include <float.h>
#include <string.h>

/* A round that fails is wasted, and one a little too wide is not much slower. */
#define GUESS_MARGIN 2.0

/* The corridor is used only if the taut path's detour is at least this share of the slack. */
#define WORTH_DETOUR 0.125

enum { SITES_WORTH_TRIAL = 1024, TRIAL_EXPANSIONS = 256 };

/* An iteration of LaCAS takes about as long as the proof spends on two locations, so this budget
 * keeps a first path that fails under a tenth of the proof's time. */
enum { LOCATIONS_PER_LACAS_ITERATION = 24 };

/* The corridor is a search over the segments' ends, so it pays where they are far fewer. */
enum { LOCATIONS_PER_SEGMENT_FOR_CORRIDOR = 20 };

/* Rounds tried before it is known that any path exists. */
enum { HOPEFUL_ROUNDS = 2 };

static void expand(site_set *locations, heap *open, int32_t index, int32_t goal, double weight) {
    const site *from = &locations->sites[index];
    visibility_scan scan = visibility_from(locations, from->at, from->cost);
    while (visibility_next(locations, &scan)) {
        if (visibility_is_clear(locations, &scan)) {
            const site *target = site_set_improve(locations, &scan, index);
            heap_lower(open, scan.site, target->cost + weight * target->ahead);
            if (scan.site == goal) {
                locations->bound = target->cost * IMPROVEMENT;
                site_set_draft(locations, goal);
                search_offer(locations->task);
            }
        }
    }
}

/* False if no path under the set's bound can join the two ends. */
static bool begin(site_set *locations, heap *open, int32_t *goal) {
    search *task = locations->task;
    const int32_t start = site_set_find(locations, task->start);
    *goal = site_set_find(locations, task->goal);
    if (start < 0 || *goal < 0 || !heap_create(open, locations->count, task->scratch)) {
        return false;
    }
    locations->sites[start].cost = 0;
    heap_lower(open, start, locations->sites[start].ahead);
    return true;
}

/* A*. It offers the shortest path if that is under the set's bound. A location is reopened if
 * its cost falls, so the bounds need only be admissible. */
static void best_first(site_set *locations) {
    search *task = locations->task;
    heap open;
    int32_t goal = 0;
    if (!begin(locations, &open, &goal)) {
        return;
    }
    while (open.count > 0 && open.entries[0].key < locations->bound && !search_halted(task)) {
        search_prove(task, open.entries[0].key);
        expand(locations, &open, heap_pop(&open), goal, 1);
    }
    site_set_record_tree(locations, task->points[task->start]);
}

/* A short weighted search. Its path is nearly the best, and narrows the corridor for the proof. */
static void try_weighted(site_set *locations, double weight) {
    heap open;
    int32_t goal = 0;
    int32_t expansions = begin(locations, &open, &goal) ? TRIAL_EXPANSIONS : 0;
    for (; expansions > 0 && open.count > 0 && isinf(locations->sites[goal].cost); expansions--) {
        const int32_t next = heap_pop(&open);
        target_set_lower(&locations->targets, next, -INFINITY);
        expand(locations, &open, next, goal, weight);
    }
}

/* Makes the set for the proof, out of sites that carry both their lower bounds. */
static bool narrow_corridor(site_set *locations, double shortest) {
    search *task = locations->task;
    const arena_mark mark = task->scratch->top;
    site *copy = locations->count >= SITES_WORTH_TRIAL
                     ? ARENA_ARRAY(task->scratch, site, locations->count)
                     : NULL;
    site_set trial;
    if (copy != NULL &&
        site_set_create(&trial, task, locations->segments,
                        memcpy(copy, locations->sites, (size_t)locations->count * sizeof *copy),
                        locations->count, locations->bound)) {
        try_weighted(&trial, locations->bound / shortest);
    }
    arena_rewind(task->scratch, mark);
    return site_set_create(locations, task, locations->segments, locations->sites, locations->count,
                           min_double(locations->bound, task->best));
}

/* Whether the best path is now proved. `bounds` is NULL for straight lines. */
static bool try_bound(search *task, const segment_index *segments, corridor *bounds, double bound) {
    const arena_mark mark = task->scratch->top;
    site_set locations;
    if (bounds != NULL
            ? corridor_locations(bounds, bound, &locations) &&
                  narrow_corridor(&locations, bounds->shortest)
            : site_set_of_locations(&locations, task, segments, task->points[task->goal], bound)) {
        best_first(&locations);
    }
    arena_rewind(task->scratch, mark);
    search_prove(task, min_double(bound, task->best));
    return task->best <= bound;
}

/* The segments that matter to paths shorter than `bound`, in a frame of their own. There single
 * precision stays sharp, also for a short query in a large world. */
static const segment_index *segments_within(search *task, double bound) {
    const segment_index *all = segments_of(&task->oracle);
    const point start = task->points[task->start];
    const point goal = task->points[task->goal];
    if (bound * all->view.scale * all->view.stretch.x * all->view.stretch.y > 4 ||
        same_point(start, goal)) {
        return all;
    }
    const segment_source source = {all->exact, all->count, frame_of_ellipse(start, goal, bound),
                                   true};
    segment_index *near = ARENA_ARRAY(task->scratch, segment_index, 1);
    const bool built = near != NULL && segment_index_build(near, source, task->vectors,
                                                           task->scratch, &task->timer);
    return built ? near : NULL;
}

/* Searches for the shortest path under `limit`, in at most `rounds` tries. True if it is proved. */
static bool search_corridor(search *task, double limit, int32_t rounds) {
    const segment_index *segments = segments_within(task, limit);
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
    const double nearby = 4 * search_to_goal(task, task->points[task->start]);
    return nearby > 0 && nearby * 8 < box_longer_side(task->world->bounds) ? nearby : INFINITY;
}

static void find_path_within(search *task, double bound) {
    const arena_mark mark = task->scratch->top;
    const segment_index *segments = segments_within(task, bound);
    if (segments != NULL) {
        weighted_search(task, segments, bound);
    }
    arena_rewind(task->scratch, mark);
}

static bool prove_under_bounds(search *task, bool use_corridor) {
    const arena_mark mark = task->scratch->top;
    /* The corridor usually holds a path, and finds it sooner than the weighted search. */
    if (use_corridor && isinf(task->best) &&
        search_corridor(task, nearby_bound(task), HOPEFUL_ROUNDS)) {
        return true;
    }
    arena_rewind(task->scratch, mark);
    const double first_bound = min_double(task->best, nearby_bound(task));
    if ((!use_corridor || isinf(task->best)) && isfinite(first_bound)) {
        find_path_within(task, first_bound);
    }
    if (isinf(task->best)) {
        find_path_within(task, INFINITY);
    }
    if (isinf(task->best) || use_corridor) {
        return isinf(task->best) || search_corridor(task, task->best, INT32_MAX);
    }
    const segment_index *segments = segments_within(task, task->best);
    return segments != NULL && try_bound(task, segments, NULL, task->best);
}

bool prove_among_segments(search *task) {
    const bool use_corridor =
        segments_of(&task->oracle)->count <= task->count / LOCATIONS_PER_SEGMENT_FOR_CORRIDOR;
    return search_briefly_with_lacas(task, task->count / LOCATIONS_PER_LACAS_ITERATION) ||
           prove_under_bounds(task, use_corridor);
}
