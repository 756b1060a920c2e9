/* The handle of a world's shared structures. */
#include "solver/api/arguments.h"
#include "solver/api/solver.h"
#include "solver/network/index.h"
#include "solver/network/workspace.h"

#include <stdlib.h>

struct lacas_shared {
    world_store store;
    crew team;
    atomic_bool has_leader;

    /* Set before the crew has work. */
    lacas_world description;
    box bounds;
    extent span;
    lacas_reason defect;
    bool checked;
    atomic_bool is_described;

    /* Set before it is dismissed. */
    lacas_shared_report report;
};

lacas_shared *lacas_shared_create(const lacas_plan *plan) {
    lacas_plan accepted;
    lacas_shared *shared = accept_plan(plan, &accepted) ? calloc(1, sizeof *shared) : NULL;
    if (shared != NULL) {
        store_reset(&shared->store, accepted);
        shared->store.is_planned = true;
    }
    return shared;
}

void lacas_shared_destroy(lacas_shared *shared) {
    if (shared != NULL) {
        store_free(&shared->store);
        free(shared);
    }
}

lacas_shared_report lacas_shared_describe(const lacas_shared *shared) {
    return shared != NULL && shared->team.is_dismissed ? shared->report : (lacas_shared_report){0};
}

/* Takes its bytes from the plan's limit, and returns them. */
static int64_t keep_answers(world_store *store, const search *task) {
    if (!task->world->kind->is_costly || store->is_for_few ||
        store->plan.index == LACAS_INDEX_NONE) {
        return 0;
    }
    const int64_t bytes =
        answer_cache_create(&store->answers, task->count, task->world->description.symmetric,
                            store->plan.index_limit / 4);
    store->plan.index_limit -= bytes;
    return bytes;
}

static lacas_shared_report build(lacas_shared *shared, search *task) {
    const int64_t answer_bytes = keep_answers(&shared->store, task);
    lacas_shared_report report = kind_has_network(task) ? build_index(&shared->team, task)
                                                        : (lacas_shared_report){LACAS_INDEX_NONE};
    report.bytes += answer_bytes;
    report.index =
        answer_bytes > 0 && report.index == LACAS_INDEX_NONE ? LACAS_INDEX_GRAPH : report.index;
    return report;
}

static void lead(lacas_shared *shared, search *task, lacas_options *options) {
    shared_world *world = task->world;
    shared->checked = world_check(world, task->vectors, &task->timer);
    solver_settle_max_step(task, options);
    shared->store.max_step = options->max_step;
    shared->store.memory_limit = options->memory_limit;
    shared->description = world->description;
    shared->bounds = world->bounds;
    shared->span = world->span;
    shared->defect = world->defect;
    shared->is_described = true;
    shared->report.index = LACAS_INDEX_NONE;
    if (shared->checked && shared->defect == LACAS_REASON_FINISHED &&
        task->options->algorithm == LACAS_ALGORITHM_AUTO) {
        shared->report = build(shared, task);
    }
    shared->report.time = clock_seconds() - task->began;
    crew_dismiss(&shared->team);
}

/* False if the solver has another world. */
static bool follow(lacas_shared *shared, search *task, lacas_options *options) {
    shared_world *world = task->world;
    for (int32_t turns = 0; !shared->is_described;) {
        wait_a_moment(&turns);
    }
    if (!worlds_are_alike(&world->description, &shared->description)) {
        return false;
    }
    world->bounds = shared->bounds;
    world->span = shared->span;
    world->defect = shared->defect;
    world->checked = shared->checked;
    task->oracle.max_step = options->max_step = shared->store.max_step;
    crew_help(&shared->team, task);
    return true;
}

lacas_error lacas_solver_share(lacas_solver *solver, lacas_shared *shared,
                               const lacas_options *options) {
    lacas_options accepted;
    if (solver == NULL || !solver_accept_options(solver, options, &accepted)) {
        return LACAS_ERROR_ARGUMENT;
    }
    if (shared == NULL) {
        solver->message = "the shared world is NULL";
        return LACAS_ERROR_ARGUMENT;
    }
    shared_world *world = &solver->world;
    store_reset(&world->own, lacas_default_plan());
    world->store = &shared->store;
    solver->places.size = 0;
    accepted.max_iterations = LACAS_NO_LIMIT;
    accepted.gap = 0;
    accepted.on_improvement = NULL;
    accepted.record_tree = false;
    accepted.time_limit *= (double)shared->store.plan.query_count;
    search task;
    solver_begin_search(solver, &accepted, &task);
    if (!atomic_exchange(&shared->has_leader, true)) {
        lead(shared, &task, &accepted);
    } else if (!follow(shared, &task, &accepted)) {
        world->store = &world->own;
        solver->message = "the solver's world is not the one that is shared";
        return LACAS_ERROR_ARGUMENT;
    }
    solver->message = task.oracle.failed ? ORACLE_FAILED : NULL;
    return task.oracle.failed ? LACAS_ERROR_ORACLE : LACAS_OK;
}
