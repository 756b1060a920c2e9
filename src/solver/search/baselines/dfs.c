/* Depth-first search that tries the locations nearest to the goal first. */
#include "solver/search/algorithms.h"
#include "solver/search/baselines/first_allowed.h"

enum { CANDIDATES = 256 };

typedef struct dfs_run {
    search *task;
    ranking order;  /* of all locations, or with a longest step of those around the current one */
    kd_query query; /* with a longest step */
    int32_t *parents;
    int32_t *tried; /* by location: how far along its order it has looked */
} dfs_run;

static void add_to_order(dfs_run *run, int32_t location) {
    const search *task = run->task;
    if (location != task->start) {
        ranking_add(&run->order,
                    location == task->goal ? -1 : search_distance(task, location, task->goal),
                    location);
    }
}

static void order_around(dfs_run *run, int32_t from) {
    search *task = run->task;
    if (search_limits_steps(task)) {
        const ranking near = kd_query_within(&run->query, from, INFINITY);
        run->order.count = 0;
        for (int32_t i = 0; i < near.count; i++) {
            add_to_order(run, near.indices[i]);
        }
    } else if (run->order.count == 0) {
        for (int32_t i = 0; i < task->count; i++) {
            add_to_order(run, i);
        }
    } else {
        return;
    }
    task->vectors->sort(run->order, run->order.count, &task->timer);
}

/* The next unvisited location that `from` connects to, or -1. */
static int32_t next_child(const dfs_run *run, int32_t from) {
    search *task = run->task;
    int32_t candidates[CANDIDATES] = {0};
    int32_t ranks[CANDIDATES] = {0};
    int32_t rank = run->tried[from];
    while (rank < run->order.count && search_work(task, CANDIDATES)) {
        int32_t count = 0;
        for (; rank < run->order.count && count < CANDIDATES; rank++) {
            candidates[count] = run->order.indices[rank];
            ranks[count] = rank;
            count += run->parents[candidates[count]] < 0;
        }
        const int32_t found = first_allowed(task, from, candidates, count);
        if (found < count) {
            run->tried[from] = ranks[found] + 1;
            return candidates[found];
        }
    }
    return -1;
}

bool search_dfs(search *task) {
    dfs_run run = {.task = task};
    run.parents = arena_filled(task->scratch, task->count, sizeof(int32_t), 0xff);
    run.tried = arena_filled(task->scratch, task->count, sizeof(int32_t), 0);
    if (!ranking_create(&run.order, task->count, task->scratch) ||
        (search_limits_steps(task) && !search_open_query(task, &run.query, task->count))) {
        return false;
    }
    int32_t current = task->start;
    while (current >= 0 && current != task->goal && search_iterate(task)) {
        order_around(&run, current);
        const int32_t child = next_child(&run, current);
        if (child >= 0) {
            run.parents[child] = current;
        }
        current = child >= 0 ? child : run.parents[current];
    }
    if (current == task->goal) {
        search_offer_parents(task, run.parents);
    }
    search_record_parents(task, run.parents);
    return current < 0;
}
