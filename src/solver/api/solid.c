/* Questions about a world's solid obstacles, apart from any path. */
#include "solver/api/solver.h"
#include "solver/mesh/place.h"

static lacas_error refuse(lacas_solver *solver, lacas_error error, const char *message) {
    solver->message = message;
    return error;
}

typedef struct inquiry {
    lacas_options options;
    search task;
    const mesh *net; /* NULL for boxes */
} inquiry;

/* These calls have no limits. */
static lacas_error open_solids(lacas_solver *solver, bool takes_boxes, inquiry *asked) {
    lacas_options *options = &asked->options;
    search *task = &asked->task;
    if (solver == NULL || !solver_accept_options(solver, NULL, options)) {
        return LACAS_ERROR_ARGUMENT;
    }
    options->time_limit = INFINITY;
    options->memory_limit = LACAS_NO_LIMIT;
    solver_begin_search(solver, options, task);
    const bool has_mesh = task->world->kind->open_mesh != NULL;
    if (!has_mesh && !(takes_boxes && task->world->description.oracle == LACAS_ORACLE_BOXES)) {
        return refuse(solver, LACAS_ERROR_ARGUMENT,
                      takes_boxes ? "the world has no grid, polygons or boxes"
                                  : "the world has neither a grid nor polygons");
    }
    if (!world_check(task->world, task->vectors, &task->timer) ||
        task->world->defect != LACAS_REASON_FINISHED) {
        return refuse(solver, LACAS_ERROR_ARGUMENT,
                      "the world is too large, or has a coordinate or an offset out of range");
    }
    asked->net = has_mesh ? task->world->kind->open_mesh(task) : NULL;
    return (has_mesh ? asked->net != NULL : search_open_oracle(task))
               ? LACAS_OK
               : refuse(solver, LACAS_ERROR_MEMORY, "out of memory");
}

lacas_error lacas_solver_corners(lacas_solver *solver, const double **corners, int64_t *count) {
    inquiry asked;
    const lacas_error error = open_solids(solver, false, &asked);
    if (error != LACAS_OK) {
        return error;
    }
    if (corners == NULL || count == NULL) {
        return refuse(solver, LACAS_ERROR_ARGUMENT, "there is no place for the answer");
    }
    point *found = ARENA_ARRAY(asked.task.scratch, point, asked.net->corner_count);
    if (found == NULL) {
        return refuse(solver, LACAS_ERROR_MEMORY, "out of memory");
    }
    for (int32_t i = 0; i < asked.net->corner_count; i++) {
        found[i] = asked.net->corners[i].at;
    }
    *corners = (const double *)found;
    *count = asked.net->corner_count;
    return LACAS_OK;
}

/* Beyond the frame, everything is like the triangles along it. */
static bool is_free_at(const mesh *net, point at, deadline *timer) {
    if (mesh_holds(net, at)) {
        return place_free_sectors(net, mesh_locate(net, at, timer)) > 0;
    }
    return !net->is_solid_outside;
}

lacas_error lacas_solver_test_points(lacas_solver *solver, const double *points, int64_t count,
                                     uint8_t *is_free) {
    inquiry asked;
    const lacas_error error = open_solids(solver, true, &asked);
    if (error != LACAS_OK) {
        return error;
    }
    if (count < 0 || (count > 0 && (points == NULL || is_free == NULL))) {
        return refuse(solver, LACAS_ERROR_ARGUMENT, count < 0 ? NEGATIVE_COUNT : MISSING_ARRAY);
    }
    search *task = &asked.task;
    extent span;
    if (world_measure_space(points, count, task->dimensions, LACAS_REASON_POINT_NOT_FINITE, &span,
                            task->vectors, &task->timer) != LACAS_REASON_FINISHED) {
        return refuse(solver, LACAS_ERROR_ARGUMENT, "a point's coordinate is out of range");
    }
    for (int64_t i = 0; i < count; i++) {
        const double *at = points + i * task->dimensions;
        is_free[i] = asked.net != NULL ? is_free_at(asked.net, plane_point(at), &task->timer)
                                       : oracle_sees(&task->oracle, at, at);
    }
    return LACAS_OK;
}
