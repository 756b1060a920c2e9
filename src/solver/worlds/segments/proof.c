#include "solver/worlds/segments/proof.h"

#include "solver/worlds/segments/best_first.h"
#include "solver/worlds/segments/corridor_search.h"
#include "solver/worlds/segments/meeting.h"
#include "solver/worlds/segments/oracle.h"
#include "solver/worlds/segments/region.h"
#include "solver/worlds/segments/weighted_search.h"

/* Of the distance to the goal, in the search for a first path. */
#define FIRST_WEIGHT 1.6

/* Among so few locations and segments, a proof takes a millisecond or two. With a wide gap, though,
 * a first path may be the last. */
enum { SIZE_PROVED_AT_ONCE = 4096 };
#define GAP_WORTH_FIRST_PATH 0.1

/* In a large world the corridor takes too long to wait for, so a sample gives a path first. It
 * keeps enough locations to get round the obstacles. */
enum { LOCATIONS_WORTH_SAMPLE = 16384, LEAST_SAMPLE = 2048, SAMPLE_PER_SEGMENT = 30 };

/* A query is searched nearby, within so many times its length, if the world is so much larger
 * again. */
enum { NEARBY_LENGTHS = 4, WORLD_PER_NEARBY = 8 };

/* The corridor is a search over the segments' ends, so it pays where they are far fewer. */
enum { LOCATIONS_PER_SEGMENT_FOR_CORRIDOR = 20 };

/* Where a step reaches fewer locations, the best path winds, and the taut one says little of it. A
 * sample would then fall apart. */
enum { NEIGHBOURS_FOR_CORRIDOR = 24 };

/* A proved lower bound is rounded down a little. */
#define NEARLY (1 - 0x1p-30)

/* Rounds tried before it is known that any path exists. */
enum { HOPEFUL_ROUNDS = 2 };

/* In a world that is large for the query, the bound under which to search first. Else infinite. */
static double nearby_bound(const search *task) {
    const double nearby = NEARBY_LENGTHS * search_to_goal(task, task->points[task->start]);
    return nearby > 0 && nearby * WORLD_PER_NEARBY < box_longer_side(task->world->bounds)
               ? nearby
               : INFINITY;
}

static bool has_path_within(const search *task, double bound) {
    return isfinite(task->best) && task->best <= bound;
}

/* Whether a first path would only delay the proof. */
static bool is_proved_soon(const site_set *locations) {
    return locations->count <= SIZE_PROVED_AT_ONCE - locations->segments->count &&
           locations->task->options->gap < GAP_WORTH_FIRST_PATH;
}

/* Searches a fresh set for a first path. With `proves`, it goes on to the optimum. True if that is
 * proved, or that the set has no bound and no path. */
static bool search_sites(site_set *locations, bool proves) {
    search *task = locations->task;
    const double bound = locations->bound;
    if (proves && is_proved_soon(locations)) {
        meet_from_both_ends(locations);
        return isinf(bound) || has_path_within(task, bound);
    }
    isinf(bound) ? find_any_path(locations, FIRST_WEIGHT)
                 : weighted_search(locations, FIRST_WEIGHT);
    if (!has_path_within(task, bound)) {
        return isinf(bound);
    }
    if (proves && site_set_restart(locations, task->best)) {
        improve_and_prove(locations, meet_from_both_ends);
        return true;
    }
    if (task->count >= LOCATIONS_WORTH_SAMPLE && site_set_restart(locations, task->best)) {
        windowed_search(locations, task->lower_bound);
    }
    return false;
}

/* The same under a bound, among every `stride`th location. A sample proves nothing. */
static bool search_region(search *task, double bound, int32_t stride, bool proves) {
    const arena_mark mark = task->scratch->top;
    const segment_index *segments = region_segments(task, bound);
    site_set locations;
    const bool proved = segments != NULL &&
                        region_locations(&locations, task, segments, task->goal, bound, stride) &&
                        search_sites(&locations, proves) && stride == 1;
    arena_rewind(task->scratch, mark);
    return proved;
}

static int32_t sample_stride(const search *task) {
    const int64_t wanted = (int64_t)SAMPLE_PER_SEGMENT * segments_of(&task->oracle)->count;
    const int64_t stride = max_int64(task->count / max_int64(wanted, LEAST_SAMPLE), 1);
    return (int32_t)min_double((double)stride, world_neighbours(task) / NEIGHBOURS_FOR_CORRIDOR);
}

static bool prove_in_corridor(search *task) {
    const arena_mark mark = task->scratch->top;
    const double nearby = nearby_bound(task);
    if (task->count >= LOCATIONS_WORTH_SAMPLE && isinf(nearby) &&
        search_region(task, INFINITY, sample_stride(task), false)) {
        return true;
    }
    int64_t wasted = 0;
    /* The corridor usually holds a path, and finds it sooner than the weighted search. */
    if (isinf(task->best) && search_corridor(task, nearby, HOPEFUL_ROUNDS, &wasted)) {
        return true;
    }
    arena_rewind(task->scratch, mark);
    if (isinf(task->best) && isfinite(nearby) && task->lower_bound < NEARLY * nearby) {
        (void)search_region(task, nearby, 1, false);
    }
    return (isinf(task->best) && search_region(task, INFINITY, 1, false)) ||
           search_corridor(task, search_ceiling(task), INT32_MAX, &wasted);
}

/* Whether no path is under the ceiling. */
static bool search_to_ceiling(search *task) {
    if (segments_of(&task->oracle)->count <= task->count / LOCATIONS_PER_SEGMENT_FOR_CORRIDOR &&
        world_neighbours(task) >= NEIGHBOURS_FOR_CORRIDOR) {
        return prove_in_corridor(task);
    }
    const double nearby = nearby_bound(task);
    return (isfinite(nearby) && search_region(task, nearby, 1, true)) ||
           search_region(task, INFINITY, 1, true);
}

bool prove_among_segments(search *task) {
    return search_to_ceiling(task) && search_conclude(task, search_ceiling(task));
}
