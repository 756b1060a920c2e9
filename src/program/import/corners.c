#include "program/import/corners.h"

bool corners_add(problem *made, failure *why) {
    const lacas_world world = problem_world(made);
    lacas_solver *solver = lacas_solver_create();
    const double *corners = NULL;
    int64_t count = 0;
    const bool ok =
        (solver != NULL || FAIL_MEMORY(why)) &&
        ((lacas_solver_set_world(solver, &world) == LACAS_OK &&
          lacas_solver_corners(solver, &corners, &count) == LACAS_OK) ||
         FAIL(why, "cannot find the corners: %s", lacas_solver_message(solver))) &&
        (count == 0 || buffer_append(&made->points, corners, (size_t)count * sizeof(point)) ||
         FAIL_MEMORY(why));
    lacas_solver_destroy(solver);
    return ok;
}
