#include "solver/worlds/segments/proof.h"

#include "solver/worlds/segments/corridor.h"
#include "solver/worlds/segments/weighted_search.h"

#include <float.h>
#include <string.h>

/* A round that fails is wasted, and one a little too wide is not much slower. */
#define GUESS_MARGIN 2.0

/* The corridor is used only if the taut path's detour is at least this share of the slack. */
#define WORTH_DETOUR 0.125

enum { SITES_WORTH_DIVE = 1024, DIVE_LOOKS = 256 };

/* Rounds tried before it is known that any path exists. */
enum { HOPEFUL_ROUNDS = 2 };

static void expand(field *locations, heap *open, int32_t index, int32_t goal, double weight) {
    const site *from = &locations->sites[index];
    field_sweep look = field_look(locations, from->at, from->cost);
    while (field_next(locations, &look)) {
        if (field_is_clear(locations, &look)) {
            const site *target = field_improve(locations, &look, index);
            heap_lower(open, look.site, target->cost + weight * target->ahead);
            if (look.site == goal) {
                locations->bound = target->cost * IMPROVEMENT;
                field_draft(locations, goal);
                search_offer(locations->task);
            }
        }
    }
}

/* False if no path under the field's bound can join the two ends. */
static bool begin(field *locations, heap *open, int32_t *goal) {
    search *task = locations->task;
    const int32_t start = field_find(locations, task->start);
    *goal = field_find(locations, task->goal);
    if (start < 0 || *goal < 0 || !heap_create(open, locations->count, task->scratch)) {
        return false;
    }
    locations->sites[start].cost = 0;
    heap_lower(open, start, locations->sites[start].ahead);
    return true;
}

/* A*. It offers the shortest path if that is under the field's bound. A location is reopened if
 * its cost falls, so the bounds need only be admissible. */
static void best_first(field *locations) {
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
    field_record_tree(locations, task->points[task->start]);
}

/* A short weighted search. Its path is nearly the best, and narrows the corridor for the proof. */
static void dive(field *locations, double weight) {
    heap open;
    int32_t goal = 0;
    int32_t looks = begin(locations, &open, &goal) ? DIVE_LOOKS : 0;
    for (; looks > 0 && open.count > 0 && isinf(locations->sites[goal].cost); looks--) {
        const int32_t next = heap_pop(&open);
        target_set_lower(&locations->targets, next, -INFINITY);
        expand(locations, &open, next, goal, weight);
    }
}

/* Makes the field for the proof, out of sites that carry both their lower bounds. */
static bool narrow_corridor(field *locations, double shortest) {
    search *task = locations->task;
    const arena_mark mark = task->scratch->top;
    site *copy = locations->count >= SITES_WORTH_DIVE
                     ? ARENA_ARRAY(task->scratch, site, locations->count)
                     : NULL;
    field trial;
    if (copy != NULL &&
        field_create(&trial, task, locations->walls,
                     memcpy(copy, locations->sites, (size_t)locations->count * sizeof *copy),
                     locations->count, locations->bound)) {
        dive(&trial, locations->bound / shortest);
    }
    arena_rewind(task->scratch, mark);
    return field_create(locations, task, locations->walls, locations->sites, locations->count,
                        min_double(locations->bound, task->best));
}

/* Whether the best path is now proved. `bounds` is NULL for straight lines. */
static bool try_bound(search *task, const wall_index *walls, corridor *bounds, double bound) {
    const arena_mark mark = task->scratch->top;
    field locations;
    if (bounds != NULL
            ? corridor_locations(bounds, bound, &locations) &&
                  narrow_corridor(&locations, bounds->shortest)
            : field_of_locations(&locations, task, walls, task->points[task->goal], bound)) {
        best_first(&locations);
    }
    arena_rewind(task->scratch, mark);
    search_prove(task, min_double(bound, task->best));
    return task->best <= bound;
}

/* The walls that matter to paths shorter than `bound`, in a frame of their own. There single
 * precision stays sharp, also for a short query in a large world. */
static const wall_index *walls_within(search *task, double bound) {
    const wall_index *all = task->oracle.walls;
    const point start = task->points[task->start];
    const point goal = task->points[task->goal];
    if (bound * all->view.scale * all->view.stretch.x * all->view.stretch.y > 4 ||
        same_point(start, goal)) {
        return all;
    }
    const wall_source source = {all->exact, all->count, frame_of_ellipse(start, goal, bound), true};
    wall_index *near = ARENA_ARRAY(task->scratch, wall_index, 1);
    const bool built =
        near != NULL && wall_index_build(near, source, task->vectors, task->scratch, &task->timer);
    return built ? near : NULL;
}

/* Looks for the shortest path under `limit`, in at most `rounds` tries. True if it is proved. */
static bool search_corridor(search *task, double limit, int32_t rounds) {
    const wall_index *walls = walls_within(task, limit);
    corridor bounds;
    if (walls == NULL || !corridor_create(&bounds, task, walls, limit)) {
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
            try_bound(task, walls, detour >= WORTH_DETOUR * (bound - shortest) ? &bounds : NULL,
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

/* In a world that is large for the query, the bound under which to look first. Else infinite. */
static double nearby_bound(const search *task) {
    const double nearby = 4 * search_to_goal(task, task->points[task->start]);
    return nearby > 0 && nearby * 8 < box_longer_side(task->world->bounds) ? nearby : INFINITY;
}

static void scout_within(search *task, double bound) {
    const arena_mark mark = task->scratch->top;
    const wall_index *walls = walls_within(task, bound);
    if (walls != NULL) {
        scout_for_path(task, walls, bound);
    }
    arena_rewind(task->scratch, mark);
}

bool refine_among_walls(search *task, bool use_corridor) {
    const arena_mark mark = task->scratch->top;
    /* The corridor usually holds a path, and finds it sooner than the scout. */
    if (use_corridor && isinf(task->best) &&
        search_corridor(task, nearby_bound(task), HOPEFUL_ROUNDS)) {
        return true;
    }
    arena_rewind(task->scratch, mark);
    const double first_bound = min_double(task->best, nearby_bound(task));
    if ((!use_corridor || isinf(task->best)) && isfinite(first_bound)) {
        scout_within(task, first_bound);
    }
    if (isinf(task->best)) {
        scout_within(task, INFINITY);
    }
    if (isinf(task->best) || use_corridor) {
        return isinf(task->best) || search_corridor(task, task->best, INT32_MAX);
    }
    const wall_index *walls = walls_within(task, task->best);
    return walls != NULL && try_bound(task, walls, NULL, task->best);
}
