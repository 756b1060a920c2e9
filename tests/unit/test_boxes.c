/* Boxes, against brute force in exact integers. */
#include "harness.h"

#include <math.h>

static lacas_result solve_with_box(const double box[6]) {
    const double points[] = {0, 0, 0, 4, 4, 0, 0, 4, 3};
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_BOXES;
    world.dimensions = 3;
    world.points = points;
    world.point_count = 3;
    world.boxes = box;
    world.box_count = 1;
    lacas_solver *solver = require(lacas_solver_create());
    const lacas_result *result = NULL;
    CU_ASSERT_EQUAL(lacas_solver_set_world(solver, &world), LACAS_OK);
    CU_ASSERT_EQUAL_FATAL(lacas_solve(solver, 0, 1, NULL, &result), LACAS_OK);
    const lacas_result copy = *result;
    lacas_solver_destroy(solver);
    return copy;
}

TEST(boxes_are_closed_and_checked) {
    CU_ASSERT_EQUAL(solve_with_box((double[]){1, 1, 0, 1, 1, 0}).cost, 10);
    CU_ASSERT_EQUAL(solve_with_box((double[]){2, 0, -1, 3, 2, 0}).cost, 10);
    CU_ASSERT_EQUAL(solve_with_box((double[]){2, 0, -1, 3, nextafter(2, 0), 0}).cost, sqrt(32));
    CU_ASSERT_EQUAL(solve_with_box((double[]){-1, 1, -9, 9, 1, 9}).status, LACAS_NO_SOLUTION);
    CU_ASSERT_EQUAL(solve_with_box((double[]){0, 0, 0, 0, 0, 0}).reason,
                    LACAS_REASON_START_BLOCKED);
    CU_ASSERT_EQUAL(solve_with_box((double[]){4, 3, 0, 5, 5, 1}).reason, LACAS_REASON_GOAL_BLOCKED);
    CU_ASSERT_EQUAL(solve_with_box((double[]){1, 1, 2, 1, 1, 1}).reason, LACAS_REASON_BOX_INVERTED);
    CU_ASSERT_EQUAL(solve_with_box((double[]){1, 1, 1, 1, 1, INFINITY}).reason,
                    LACAS_REASON_BOX_NOT_FINITE);
    CU_ASSERT_EQUAL(solve_with_box((double[]){1, 1, 1, 1, 1, 1e200}).reason,
                    LACAS_REASON_COORDINATE_RANGE);
}
