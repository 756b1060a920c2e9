/* Starts and goals that are no locations. An index only looks from them, and so stays as it is. */
#include "solver/api/solver.h"
#include "solver/mesh/mesh.h"

/* Whether the world's structures reach all of an area. Those of a grid without a mesh always do. */
static bool covers(const shared_world *world, box area) {
    if (world->kind->open_mesh == NULL) {
        const box own = world->bounds;
        return area.low.x >= own.low.x && area.high.x <= own.high.x && area.low.y >= own.low.y &&
               area.high.y <= own.high.y;
    }
    const mesh *net = world->store->parts[PART_MESH].structure;
    return net == NULL || (mesh_holds(net, area.low) && mesh_holds(net, area.high));
}

static const char *ends_problem(const lacas_solver *solver, const double *points, int64_t count) {
    const shared_world *world = &solver->world;
    if (!solver->has_world || world->store->prove == NULL || !world->kind->takes_added_ends) {
        return "ends are added to the index of segments, a grid or polygons, and there is none";
    }
    if (!isinf(world->store->max_step)) {
        return "ends cannot be added to an index that was built for a longest step";
    }
    if (count < 0 || (count > 0 && points == NULL)) {
        return count < 0 ? NEGATIVE_COUNT : MISSING_ARRAY;
    }
    if (count > LACAS_MAX_POINTS - solver_place_count(solver)) {
        return "there are too many locations and ends";
    }
    box area = EMPTY_BOX;
    deadline endless = {.due = INFINITY};
    if (world_measure(points, count, LACAS_REASON_POINT_NOT_FINITE, &area,
                      kernels_for(LACAS_VECTOR_AUTO), &endless) != LACAS_REASON_FINISHED) {
        return "an end's coordinate is out of range";
    }
    return count == 0 || covers(world, area) ? NULL : "an end lies beyond the index";
}

lacas_error lacas_solver_add_ends(lacas_solver *solver, const double *points, int64_t count,
                                  int64_t *first) {
    if (solver == NULL || first == NULL) {
        return LACAS_ERROR_ARGUMENT;
    }
    solver->message = ends_problem(solver, points, count);
    if (solver->message != NULL) {
        return LACAS_ERROR_ARGUMENT;
    }
    const lacas_world *given = &solver->world.description;
    buffer *places = &solver->places;
    *first = solver_place_count(solver);
    if ((places->size > 0 ||
         buffer_append(places, given->points, (size_t)given->point_count * sizeof(point))) &&
        buffer_append(places, points, (size_t)count * sizeof(point))) {
        return LACAS_OK;
    }
    solver->message = "out of memory";
    return LACAS_ERROR_MEMORY;
}

int64_t solver_place_count(const lacas_solver *solver) {
    return max_int64(solver->world.description.point_count,
                     (int64_t)(solver->places.size / sizeof(point)));
}

bool solver_admit_ends(lacas_solver *solver, search *task) {
    if (task->options->algorithm != LACAS_ALGORITHM_AUTO || !isinf(task->options->max_step)) {
        solver->message = "an added end needs `auto` without a longest step";
        return false;
    }
    solver->with_ends = solver->world.description;
    solver->with_ends.points = task->coordinates = solver->places.data;
    task->oracle.world = &solver->with_ends;
    task->oracle.points = task->points = solver->places.data;
    return true;
}
