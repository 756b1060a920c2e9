/* dRRT (Solovey, Salzman and Halperin, 2016): the tree vertex nearest to a random point grows to
 * the connected location whose direction is closest to that point's. */
#include "solver/search/algorithms.h"
#include "solver/search/baselines/first_allowed.h"
#include "solver/search/baselines/random_tree.h"

typedef struct drrt_run {
    random_tree tree;
    int32_t *outside; /* the locations that are not in the tree, and not the goal */
    int32_t outside_count;
    int32_t *positions; /* by location: its place among those, or -1 */
    uint8_t *stuck;     /* by vertex: it connects to no location outside */
    int32_t stuck_count;
    kd_query query; /* with a longest step */
    ranking candidates;
} drrt_run;

/* Without their keys. */
static ranking outside_in_reach(drrt_run *run, int32_t from) {
    if (!search_limits_steps(run->tree.task)) {
        return (ranking){NULL, run->outside, run->outside_count};
    }
    const ranking near = kd_query_within(&run->query, from, INFINITY);
    int32_t kept = 0;
    for (int32_t i = 0; i < near.count; i++) {
        near.indices[kept] = near.indices[i];
        kept += run->positions[near.indices[i]] >= 0;
    }
    return (ranking){NULL, near.indices, kept};
}

/* Ranks the outside locations by falling cosine to the wanted direction. */
PER_DIMENSION ranking rank_directions(drrt_run *run, int32_t location, const double *toward,
                                      int32_t dimensions) {
    const double *coordinates = run->tree.task->coordinates;
    double from[LACAS_MAX_DIMENSIONS];
    double wanted[LACAS_MAX_DIMENSIONS];
    for (int32_t axis = 0; axis < dimensions; axis++) {
        from[axis] = search_at(run->tree.task, location)[axis];
        wanted[axis] = toward[axis] - from[axis];
    }
    const ranking outside = outside_in_reach(run, location);
    ranking found = run->candidates;
    for (int32_t i = 0; i < outside.count; i++) {
        const double *to = coordinates + (int64_t)outside.indices[i] * dimensions;
        double along = (to[0] - from[0]) * wanted[0];
        for (int32_t axis = 1; axis < dimensions; axis++) {
            along += (to[axis] - from[axis]) * wanted[axis];
        }
        ranking_add(&found, -along / max_double(space_distance(from, to, dimensions), 1e-300),
                    outside.indices[i]);
    }
    return found;
}

/* The location to grow to, or -1. Only as much of the ranking is sorted as is needed. */
static int32_t choose(drrt_run *run, int32_t from, const double *toward) {
    search *task = run->tree.task;
    ranking rest = task->dimensions > 2 ? rank_directions(run, from, toward, task->dimensions)
                                        : rank_directions(run, from, toward, 2);
    for (int32_t size = 32; rest.count > 0 && search_work(task, rest.count); size *= 4) {
        size = min_int32(size, rest.count);
        task->vectors->sort(rest, size, &task->timer);
        const int32_t found = first_allowed(task, from, rest.indices, size);
        if (found < size) {
            return rest.indices[found];
        }
        rest = (ranking){rest.keys + size, rest.indices + size, rest.count - size};
    }
    return -1;
}

/* The new vertex, or NO_VERTEX. */
static int32_t grow(drrt_run *run) {
    search *task = run->tree.task;
    double sample[LACAS_MAX_DIMENSIONS];
    sample_point(task, sample);
    int32_t from = random_tree_nearest(&run->tree, sample);
    /* A stuck vertex may hide a live one at the same point, so its turn goes to a random one. */
    from = run->stuck[from] ? random_below(&task->random, run->tree.count) : from;
    if (run->stuck[from]) {
        return NO_VERTEX;
    }
    const int32_t location = choose(run, run->tree.vertices[from].location, sample);
    if (location < 0) {
        run->stuck[from] = true;
        run->stuck_count++;
        return NO_VERTEX;
    }
    const int32_t last = run->outside[--run->outside_count];
    run->outside[run->positions[location]] = last;
    run->positions[last] = run->positions[location];
    run->positions[location] = -1;
    return random_tree_add(&run->tree, search_at(task, location), location, from);
}

static bool joins_goal(search *task, int32_t location) {
    return search_reaches(task, location, task->goal) &&
           oracle_connect(&task->oracle, location, task->goal);
}

bool search_drrt(search *task) {
    drrt_run run = {0};
    run.outside = ARENA_ARRAY(task->scratch, int32_t, task->count);
    run.positions = ARENA_ARRAY(task->scratch, int32_t, task->count);
    run.stuck = arena_filled(task->scratch, task->count, 1, 0);
    if (!ranking_create(&run.candidates, task->count, task->scratch) ||
        (search_limits_steps(task) && !search_open_query(task, &run.query, task->count)) ||
        !random_tree_create(&run.tree, task, task->start)) {
        return false;
    }
    for (int32_t i = 0; i < task->count; i++) {
        const bool is_outside = i != task->start && i != task->goal;
        run.positions[i] = is_outside ? run.outside_count : -1;
        run.outside[run.outside_count] = i;
        run.outside_count += is_outside;
    }
    for (int32_t added = 0;; added = grow(&run)) {
        if (added != NO_VERTEX && joins_goal(task, run.tree.vertices[added].location)) {
            random_tree_offer(&run.tree, added);
            break;
        }
        if (run.stuck_count == run.tree.count || !search_iterate(task)) {
            break;
        }
    }
    random_tree_record(&run.tree);
    return false;
}
