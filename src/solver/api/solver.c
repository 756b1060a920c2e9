#include "solver/api/solver.h"

#include "solver/api/arguments.h"
#include "solver/search/algorithms.h"
#include "solver/worlds/kinds.h"

#include <stdlib.h>

lacas_solver *lacas_solver_create(void) {
    return calloc(1, sizeof(lacas_solver));
}

void lacas_solver_destroy(lacas_solver *solver) {
    if (solver != NULL) {
        world_free(&solver->world);
        arena_free(&solver->scratch);
        record_free(&solver->log);
        buffer_free(&solver->places);
        free(solver);
    }
}

const char *lacas_solver_message(const lacas_solver *solver) {
    if (solver == NULL) {
        return "the solver is NULL";
    }
    return solver->message != NULL ? solver->message : "no error";
}

lacas_error lacas_solver_set_world(lacas_solver *solver, const lacas_world *world) {
    if (solver == NULL) {
        return LACAS_ERROR_ARGUMENT;
    }
    lacas_world accepted;
    solver->places.size = 0;
    solver->message = accept_world(world, &accepted);
    solver->has_world = solver->message == NULL;
    if (!solver->has_world) {
        return LACAS_ERROR_ARGUMENT;
    }
    world_replace(&solver->world, &accepted, world_kind_of((int32_t)accepted.oracle));
    return LACAS_OK;
}

bool solver_accept_options(lacas_solver *solver, const lacas_options *given,
                           lacas_options *accepted) {
    solver->message = solver->has_world
                          ? accept_options(given, solver->world.description.oracle, accepted)
                          : "the solver has no world";
    return solver->has_world && solver->message == NULL;
}

void solver_begin_search(lacas_solver *solver, const lacas_options *options, search *task) {
    const lacas_world *given = &solver->world.description;
    const point *points = given->dimensions == 2 ? (const point *)given->points : NULL;
    const double began = clock_seconds();
    record_reset(&solver->log, given->dimensions);
    arena_reset(&solver->scratch, (size_t)min_int64(options->memory_limit, PTRDIFF_MAX / 2));
    *task = (search){
        .options = options,
        .vectors = kernels_for(options->vector),
        .world = &solver->world,
        .scratch = &solver->scratch,
        .log = &solver->log,
        .coordinates = given->points,
        .points = points,
        .dimensions = given->dimensions,
        .count = (int32_t)min_int64(given->point_count, LACAS_MAX_POINTS),
        .oracle = {&solver->world.kind->oracle, given, points, -1, -1, .timer = &task->timer,
                   .max_step = options->max_step},
        .timer = {began + options->time_limit, options->should_stop, options->context,
                  DEADLINE_PERIOD, DEADLINE_AHEAD},
        .random = random_seeded(options->seed, options->stream),
        .began = began,
        .best = INFINITY,
    };
}

void solver_settle_max_step(search *task, lacas_options *options) {
    const shared_world *world = task->world;
    if (options->max_step < INFINITY && options->algorithm == LACAS_ALGORITHM_AUTO &&
        world->checked && world->defect == LACAS_REASON_FINISHED && task->count > 0 &&
        space_is_within(world->span.low, world->span.high, task->dimensions, options->max_step)) {
        task->oracle.max_step = options->max_step = INFINITY;
    }
}

static lacas_reason find_defect(const lacas_solver *solver, int64_t start, int64_t goal) {
    const shared_world *world = &solver->world;
    const int64_t count = solver_place_count(solver);
    if (world->checked && world->defect != LACAS_REASON_FINISHED) {
        return world->defect;
    }
    if (start < 0 || start >= count) {
        return LACAS_REASON_BAD_START;
    }
    return goal < 0 || goal >= count ? LACAS_REASON_BAD_GOAL : LACAS_REASON_FINISHED;
}

static bool run(search *task, int32_t start, int32_t goal) {
    task->oracle.start = task->start = start;
    task->oracle.goal = task->goal = goal;
    search_prove(task, search_distance(task, start, goal));
    if (start == goal) {
        search_draft_location(task, start);
        search_offer(task);
        return true;
    }
    const world_kind *kind = task->world->kind;
    const world_store *store = task->world->store;
    if (task->options->algorithm == LACAS_ALGORITHM_AUTO) {
        if (isinf(task->options->max_step) && kind->prove_apart != NULL &&
            kind->prove_apart(task)) {
            return true;
        }
        if (store->prove != NULL && store->max_step == task->options->max_step) {
            return store->prove(task);
        }
    }
    return search_open_oracle(task) && (search_has_blocked_end(task) ||
                                        algorithm_of((int32_t)task->options->algorithm)->run(task));
}

static lacas_reason halt_reason(const search *task) {
    if (!arena_fine(task->scratch)) {
        return task->scratch->state == ARENA_OVER_LIMIT ? LACAS_REASON_MEMORY
                                                        : LACAS_REASON_ALLOCATION;
    }
    if (task->out_of_iterations) {
        return LACAS_REASON_ITERATIONS;
    }
    if (task->is_within_gap) {
        return LACAS_REASON_GAP;
    }
    if (task->timer.state == DEADLINE_AHEAD) {
        return task->blocked_end;
    }
    return task->timer.state == DEADLINE_PASSED ? LACAS_REASON_TIME : LACAS_REASON_STOPPED;
}

static void conclude(search *task, bool proved, lacas_reason defect) {
    lacas_result *result = &task->log->result;
    search_update_result(task);
    result->reason = halt_reason(task);
    result->tree_length = (int64_t)(task->log->tree.size / (2 * sizeof(double))) / task->dimensions;
    result->tree_edges = task->log->tree.data;
    if (defect != LACAS_REASON_FINISHED) {
        result->status = LACAS_INVALID;
        result->reason = defect;
        result->lower_bound = NAN;
    } else if (proved && !search_halted(task)) {
        result->status = isfinite(task->best) ? LACAS_OPTIMAL : LACAS_NO_SOLUTION;
        result->lower_bound = task->best;
    }
}

lacas_error lacas_solve(lacas_solver *solver, int64_t start, int64_t goal,
                        const lacas_options *options, const lacas_result **result) {
    if (result != NULL) {
        *result = NULL;
    }
    if (solver == NULL || result == NULL) {
        return LACAS_ERROR_ARGUMENT;
    }
    lacas_options accepted;
    if (!solver_accept_options(solver, options, &accepted)) {
        return LACAS_ERROR_ARGUMENT;
    }
    search task;
    solver_begin_search(solver, &accepted, &task);
    const bool checked = world_check(task.world, task.vectors, &task.timer);
    const lacas_reason defect = find_defect(solver, start, goal);
    if (defect == LACAS_REASON_FINISHED &&
        max_int64(start, goal) >= solver->world.description.point_count &&
        !solver_admit_ends(solver, &task)) {
        return LACAS_ERROR_ARGUMENT;
    }
    solver_settle_max_step(&task, &accepted);
    const bool proved =
        checked && defect == LACAS_REASON_FINISHED && run(&task, (int32_t)start, (int32_t)goal);
    if (task.oracle.failed) {
        solver->message = ORACLE_FAILED;
        return LACAS_ERROR_ORACLE;
    }
    conclude(&task, proved, defect);
    *result = &solver->log.result;
    return LACAS_OK;
}
