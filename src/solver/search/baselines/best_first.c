/* A* and greedy best-first search, over all locations or over near ones only. */
#include "solver/base/heap.h"
#include "solver/search/algorithms.h"

#include <string.h>

typedef enum reach { REACH_ALL, REACH_NEAREST, REACH_RADIUS } reach;

typedef struct best_first_run {
    search *task;
    bool greedy;
    reach reach;
    double *cost;
    int32_t *parents;
    uint8_t *closed;  /* a greedy search closes a location when it first reaches it */
    int32_t *pending; /* without the tree: the locations that were not closed at the last look */
    int32_t pending_count;
    kd_query query;
    ranking better; /* the neighbours whose cost would fall, and to what */
    uint8_t *allowed;
    heap open;
} best_first_run;

static ranking neighbors_of(best_first_run *run, int32_t from) {
    const search *task = run->task;
    if (run->reach == REACH_RADIUS) {
        return kd_query_within(&run->query, from, task->options->radius);
    }
    if (run->reach == REACH_NEAREST) {
        const int32_t count = (int32_t)min_int64(task->options->neighbors, task->count);
        kd_cursor cursor = KD_CURSOR_START;
        ranking found = kd_query_next(&run->query, from, &cursor, count, 2 * count);
        found.count = min_int32(found.count, count);
        return found;
    }
    if (search_limits_steps(task)) {
        return kd_query_within(&run->query, from, INFINITY);
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < run->pending_count; i++) {
        run->pending[kept] = run->pending[i];
        kept += !run->closed[run->pending[i]];
    }
    run->pending_count = kept;
    return (ranking){NULL, run->pending, kept};
}

PER_DIMENSION ranking find_better(const best_first_run *run, int32_t from, ranking neighbors,
                                  int32_t dimensions) {
    const double *coordinates = run->task->coordinates;
    double source[LACAS_MAX_DIMENSIONS];
    memcpy(source, search_at(run->task, from), (size_t)dimensions * sizeof *source);
    const double base = run->cost[from];
    ranking better = run->better;
    for (int32_t i = 0; i < neighbors.count; i++) {
        const int32_t to = neighbors.indices[i];
        const double cost =
            base + space_distance(source, coordinates + (int64_t)to * dimensions, dimensions);
        better.keys[better.count] = cost;
        better.indices[better.count] = to;
        better.count += (cost < run->cost[to]) & !run->closed[to];
    }
    return better;
}

static void expand(best_first_run *run, int32_t from) {
    search *task = run->task;
    run->closed[from] = true;
    const ranking neighbors = neighbors_of(run, from);
    const ranking better = task->dimensions == 2
                               ? find_better(run, from, neighbors, 2)
                               : find_better(run, from, neighbors, task->dimensions);
    (void)search_work(task, (int64_t)neighbors.count * task->dimensions / 2);
    oracle_connect_many(&task->oracle, from, better.indices, better.count, run->allowed);
    for (int32_t i = 0; i < better.count; i++) {
        if (run->allowed[i] != 0) {
            const int32_t to = better.indices[i];
            run->cost[to] = better.keys[i];
            run->parents[to] = from;
            run->closed[to] = run->greedy;
            heap_lower(&run->open, to,
                       search_distance(task, to, task->goal) + (run->greedy ? 0 : better.keys[i]));
        }
    }
}

static bool begin_run(best_first_run *run) {
    search *task = run->task;
    arena *memory = task->scratch;
    const bool uses_tree = run->reach != REACH_ALL || search_limits_steps(task);
    run->cost = ARENA_ARRAY(memory, double, task->count);
    run->parents = arena_filled(memory, task->count, sizeof(int32_t), 0xff);
    run->closed = arena_filled(memory, task->count, 1, 0);
    run->pending = ARENA_ARRAY(memory, int32_t, task->count);
    run->allowed = ARENA_ARRAY(memory, uint8_t, task->count);
    if (search_halted(task) || !ranking_create(&run->better, task->count, memory) ||
        !heap_create(&run->open, task->count, memory) ||
        (uses_tree && !search_open_query(task, &run->query, task->count))) {
        return false;
    }
    for (int32_t i = 0; i < task->count; i++) {
        run->cost[i] = INFINITY;
        run->pending[i] = i;
    }
    run->pending_count = task->count;
    run->cost[task->start] = 0;
    heap_lower(&run->open, task->start, 0);
    return true;
}

static bool best_first(search *task, bool greedy, reach successors) {
    best_first_run run = {.task = task, .greedy = greedy, .reach = successors};
    if (!begin_run(&run)) {
        return false;
    }
    const bool optimal = !greedy && successors == REACH_ALL;
    while (run.open.count > 0 && search_iterate(task)) {
        search_prove(task, optimal ? run.open.entries[0].key : 0);
        const int32_t next = heap_pop(&run.open);
        if (next == task->goal) {
            break;
        }
        expand(&run, next);
    }
    const bool found = run.parents[task->goal] >= 0;
    if (found) {
        search_offer_parents(task, run.parents);
    }
    search_record_parents(task, run.parents);
    return optimal || (successors == REACH_ALL && !found);
}

bool search_astar(search *task) {
    return best_first(task, false, REACH_ALL);
}

bool search_astar_k(search *task) {
    return best_first(task, false, REACH_NEAREST);
}

bool search_astar_r(search *task) {
    return best_first(task, false, REACH_RADIUS);
}

bool search_gbfs(search *task) {
    return best_first(task, true, REACH_ALL);
}

bool search_gbfs_k(search *task) {
    return best_first(task, true, REACH_NEAREST);
}

bool search_gbfs_r(search *task) {
    return best_first(task, true, REACH_RADIUS);
}
