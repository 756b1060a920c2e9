/* dRRT (Solovey, Salzman and Halperin, 2016): the tree vertex nearest to a random point grows to
 * the connected location whose direction is closest to that point's. */
#include "solver/search/algorithms.h"
#include "solver/search/baselines/first_allowed.h"
#include "solver/search/baselines/random_tree.h"

typedef struct drrt_run {
    random_tree tree;
    int32_t *outside; /* the locations that are not in the tree */
    int32_t outside_count;
    uint8_t *stuck; /* by vertex: it connects to no location outside */
    int32_t stuck_count;
    ranking candidates;
} drrt_run;

/* Ranks the outside locations by falling cosine to the wanted direction. */
static ranking rank_directions(const drrt_run *run, point from, point toward) {
    const point *points = run->tree.task->points;
    const point wanted = {toward.x - from.x, toward.y - from.y};
    ranking found = run->candidates;
    for (int32_t i = 0; i < run->outside_count; i++) {
        const point to = points[run->outside[i]];
        const double along = (to.x - from.x) * wanted.x + (to.y - from.y) * wanted.y;
        ranking_add(&found, -along / max_double(distance(from, to), 1e-300), run->outside[i]);
    }
    return found;
}

/* The location to grow to, or -1. Only as much of the ranking is sorted as is needed. */
static int32_t choose(const drrt_run *run, const vertex *from, point toward) {
    search *task = run->tree.task;
    ranking rest = rank_directions(run, from->at, toward);
    for (int32_t size = 32; rest.count > 0 && search_work(task, rest.count); size *= 4) {
        size = min_int32(size, rest.count);
        task->vectors->sort(rest, size, &task->timer);
        const int32_t found = first_allowed(task, from->location, rest.indices, size);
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
    const point sample = sample_point(task);
    int32_t from = point_index_nearest(&run->tree.index, sample);
    /* A stuck vertex may hide a live one at the same point, so its turn goes to a random one. */
    from = run->stuck[from] ? random_below(&task->random, run->tree.count) : from;
    if (run->stuck[from]) {
        return NO_VERTEX;
    }
    const int32_t location = choose(run, &run->tree.vertices[from], sample);
    if (location < 0) {
        run->stuck[from] = true;
        run->stuck_count++;
        return NO_VERTEX;
    }
    int32_t position = 0;
    while (run->outside[position] != location) {
        position++;
    }
    run->outside[position] = run->outside[--run->outside_count];
    return random_tree_add(&run->tree, task->points[location], location, from);
}

bool search_drrt(search *task) {
    drrt_run run = {0};
    run.outside = ARENA_ARRAY(task->scratch, int32_t, task->count);
    run.stuck = arena_filled(task->scratch, task->count, 1, 0);
    if (!ranking_create(&run.candidates, task->count, task->scratch) ||
        !random_tree_create(&run.tree, task, task->start)) {
        return false;
    }
    for (int32_t i = 0; i < task->count; i++) {
        run.outside[run.outside_count] = i;
        run.outside_count += i != task->start && i != task->goal;
    }
    for (int32_t added = 0;; added = grow(&run)) {
        if (added != NO_VERTEX &&
            oracle_connect(&task->oracle, run.tree.vertices[added].location, task->goal)) {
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
