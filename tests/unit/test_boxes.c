/* Boxes, against brute force in exact integers. */
#include "box_lattice.h"
#include "program/scenario/scenario.h"
#include "solver/api/solver.h"
#include "solver/geometry/cuboid.h"
#include "solver/spatial/packed_tree.h"
#include "solver/worlds/boxes/meeting.h"

static lacas_result solve_with_box(const double corners[6]) {
    const double points[] = {0, 0, 0, 4, 4, 0, 0, 4, 3};
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_BOXES;
    world.dimensions = 3;
    world.points = points;
    world.point_count = 3;
    world.boxes = corners;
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

/* A corner of the box lies within the last bit of a point of the step. */
static void check_grazing(random_source *random) {
    const int32_t dimensions = 2 + random_below(random, 3);
    const double time = random_unit(random);
    int64_t whole[4 * 4]; /* the two ends, and the two corners */
    double values[4 * 4];
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const int64_t a = (int64_t)(random_bits(random) >> 11) - (INT64_C(1) << 52);
        const int64_t b = (int64_t)(random_bits(random) >> 11) - (INT64_C(1) << 52);
        const int64_t at = a + (int64_t)((double)(b - a) * time) + random_below(random, 3) - 1;
        whole[axis] = a;
        whole[dimensions + axis] = b;
        whole[2 * dimensions + axis] = at - ((int64_t)random_below(random, 2) << 50);
        whole[3 * dimensions + axis] = at + ((int64_t)random_below(random, 2) << 50);
    }
    for (int32_t i = 0; i < 4 * dimensions; i++) {
        values[i] = (double)whole[i];
    }
    const int64_t width = dimensions;
    CU_ASSERT_EQUAL(step_meets_cuboid(values, values + width, values + 2 * width, dimensions),
                    integer_step_meets(whole, whole + width, whole + 2 * width, dimensions));
}

TEST(steps_that_graze_boxes_are_decided_exactly) {
    for_all_cases(20000, check_grazing);
}

static lacas_solver *solver_of(const lattice *made) {
    lacas_solver *solver = require(lacas_solver_create());
    CU_ASSERT_EQUAL_FATAL(lacas_solver_set_world(solver, &made->world), LACAS_OK);
    return solver;
}

static void begin_search(lacas_solver *solver, const lacas_options *options, search *task) {
    solver_begin_search(solver, options, task);
    CU_ASSERT_FATAL(world_check(task->world, task->vectors, &task->timer) &&
                    search_open_oracle(task));
}

static void check_oracle(random_source *random) {
    enum { COUNT = 90 };
    lattice *made = lattice_create(random, COUNT, lattice_dimensions(random));
    const bool is_crowded = made->dimensions < 8 && random_below(random, 4) == 0;
    lattice_use_boxes(random, made, random_below(random, is_crowded ? 900 : 20));
    int32_t targets[COUNT];
    uint8_t expected[COUNT];
    for (int32_t i = 0; i < COUNT; i++) {
        targets[i] = i;
        expected[i] = lattice_allows(made, made->start, i);
    }
    lacas_solver *solver = solver_of(made);
    FOR_EACH_VECTOR(vector) {
        lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
        options.vector = vector;
        search task;
        begin_search(solver, &options, &task);
        uint8_t allowed[COUNT];
        oracle_foresee(&task.oracle, made->start, targets, COUNT, allowed);
        for (int32_t i = 0; i < COUNT; i++) {
            CU_ASSERT_EQUAL(allowed[i], expected[i]);
            CU_ASSERT_EQUAL(oracle_connect(&task.oracle, i, made->start), expected[i]);
        }
    }
    lacas_solver_destroy(solver);
    lattice_free(made);
}

TEST(steps_among_boxes_are_decided_exactly) {
    for_all_cases(400, check_oracle);
}

static void check_points(random_source *random) {
    enum { COUNT = 40 };
    lattice *made = lattice_create(random, COUNT, lattice_dimensions(random));
    lattice_use_boxes(random, made, random_below(random, 20));
    /* So that some points lie outside the locations' box. */
    made->world.point_count = random_below(random, COUNT);
    lacas_solver *solver = solver_of(made);
    uint8_t is_free[COUNT];
    CU_ASSERT_EQUAL(lacas_solver_test_points(solver, made->world.points, COUNT, is_free), LACAS_OK);
    for (int32_t i = 0; i < COUNT; i++) {
        CU_ASSERT_EQUAL(is_free[i], lattice_allows(made, i, i));
    }
    lacas_solver_destroy(solver);
    lattice_free(made);
}

TEST(points_are_tested_against_boxes) {
    for_all_cases(100, check_points);
}

static lattice *random_world(random_source *random, int32_t count, int32_t dimensions,
                             int32_t boxes) {
    lattice *made = lattice_create(random, count, dimensions);
    lattice_use_boxes(random, made, boxes);
    if (random_below(random, 3) == 0) {
        lattice_limit_steps(random, made);
    }
    lattice_solve(made);
    return made;
}

static void check_proof(random_source *random) {
    const int32_t dimensions = lattice_dimensions(random);
    const int32_t count = 2 + random_below(random, dimensions < 8 ? 150 : 40);
    lattice *made = random_world(random, count, dimensions, random_below(random, 12));
    lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
    lattice_check_proved(made, lattice_search_everywhere(made, options), 0);
    options.gap = ldexp(1, -random_below(random, 8));
    lattice_check_proved(made, lattice_search_everywhere(made, options), options.gap);
    options.gap = 0;
    options.max_iterations = 1 + random_below(random, 20);
    lattice_check_result(made, lattice_search(made, &options));
    options.max_iterations = LACAS_NO_LIMIT;
    options.memory_limit = 1 + random_below(random, 40000);
    lattice_check_result(made, lattice_search(made, &options));
    options = lattice_options(made, LACAS_ALGORITHM_LACAT_STAR);
    lattice_check_proved(made, lattice_search(made, &options), 0);
    lattice_free(made);
}

TEST(auto_proves_the_optimum_among_boxes) {
    for_all_cases(500, check_proof);
}

static void check_shared(lattice *made, const lacas_options *options) {
    lacas_plan plan = lacas_default_plan();
    plan.query_count = 100;
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = solver_of(made);
    const lacas_result *result = NULL;
    CU_ASSERT_EQUAL(lacas_solver_share(solver, shared, options), LACAS_OK);
    CU_ASSERT_EQUAL_FATAL(lacas_solve(solver, made->goal, made->start, options, &result), LACAS_OK);
    CU_ASSERT_EQUAL_FATAL(lacas_solve(solver, made->start, made->goal, options, &result), LACAS_OK);
    lattice_check_proved(made, result, options->gap);
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
}

/* Our `astar` gives the optimum. It asks the oracle that was tested above. */
static lattice *large_world(random_source *random, int32_t count) {
    lattice *made = lattice_create(random, count, 2 + random_below(random, 3));
    lattice_refine(random, made);
    lattice_use_boxes(random, made, random_below(random, 2) == 0 ? 6 : random_below(random, 700));
    if (random_below(random, 3) == 0) {
        lattice_limit_steps(random, made);
    }
    const lacas_options options = lattice_options(made, LACAS_ALGORITHM_ASTAR);
    const lacas_result *plain = lattice_search(made, &options);
    made->optimum = plain->lower_bound;
    lattice_check_proved(made, plain, 0);
    return made;
}

static bool stops_in_time(void *context) {
    return (*(int32_t *)context)-- <= 0;
}

static void check_large(random_source *random) {
    lattice *made = large_world(random, 2200 + random_below(random, 4000));
    lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
    options.gap = random_below(random, 4) == 0 ? 0.05 : 0;
    lattice_check_proved(made, lattice_search_everywhere(made, options), options.gap);
    check_shared(made, &options);
    for (int32_t round = 0; round < 6; round++) {
        int32_t checks_left = random_below(random, 2 << round);
        options.should_stop = stops_in_time;
        options.context = &checks_left;
        const lacas_result *stopped = lattice_search(made, &options);
        lattice_check_result(made, stopped);
        CU_ASSERT_EQUAL(stopped->reason == LACAS_REASON_STOPPED, checks_left < 0);
    }
    lattice_free(made);
}

TEST(auto_proves_the_optimum_among_many_locations_and_boxes) {
    for_all_cases(8, check_large);
}

/* Tiles a tube that `auto` would leave flat, so that many small worlds try the rules for cells. */
static void meet_in_tiles(search *task) {
    tube_source source;
    tube inside = {0};
    CU_ASSERT_FATAL(tube_source_open(&source, task) &&
                    tube_cut(&inside, &source, tube_length_for(&source, task->count, INFINITY), 1));
    const packed_tree flat = inside.locations;
    int32_t *slots = require(ARENA_ARRAY(task->scratch, int32_t, task->count));
    for (int32_t i = 0; i < task->count; i++) {
        slots[i] = i;
    }
    CU_ASSERT_FATAL(packed_tree_tile(&flat, slots, task->count, task->scratch, &task->timer) &&
                    packed_tree_select(&inside.locations, &flat, slots, task->count, task->scratch,
                                       &task->timer));
    inside.is_tiled = true;
    for (int32_t i = 0; i < task->count; i++) {
        inside.ends[0] = slots[i] == task->start ? i : inside.ends[0];
        inside.ends[1] = slots[i] == task->goal ? i : inside.ends[1];
    }
    meet_greedily(&source, &inside);
    if (isfinite(task->best)) {
        meet_exactly(&source, &inside, INFINITY);
    }
}

static void check_cells(random_source *random) {
    lattice *made = large_world(random, 100 + random_below(random, 500));
    lacas_solver *solver = solver_of(made);
    int64_t calls = -1;
    FOR_EACH_VECTOR(vector) {
        lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
        options.vector = vector;
        search task;
        begin_search(solver, &options, &task);
        task.start = made->start;
        task.goal = made->goal;
        if (!search_has_blocked_end(&task)) {
            meet_in_tiles(&task);
        }
        CU_ASSERT(task.best == made->optimum || fabs(task.best / made->optimum - 1) < 1e-12);
        CU_ASSERT(calls < 0 || calls == task.oracle.calls);
        calls = task.oracle.calls;
    }
    lacas_solver_destroy(solver);
    lattice_free(made);
}

TEST(looks_among_boxes_pass_over_no_useful_cell) {
    for_all_cases(100, check_cells);
}

static void check_tree_and_cost(random_source *random) {
    lattice *made = random_world(random, 60, 3, 6);
    lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
    options.record_tree = options.omit_path = true;
    const lacas_result *result = lattice_search(made, &options);
    CU_ASSERT_EQUAL(result->path_length, 0);
    CU_ASSERT(result->lower_bound == made->optimum ||
              fabs(result->cost / made->optimum - 1) < 1e-12);
    CU_ASSERT(result->tree_length > 0 || result->iterations < 2 || isinf(made->optimum));
    for (int64_t i = 0; i < result->tree_length; i++) {
        int32_t ends[2] = {0, 0};
        for (int64_t end = 0; end < 2; end++) {
            while (space_distance(result->tree_edges + 6 * i + 3 * end,
                                  made->world.points + (int64_t)3 * ends[end], 3) > 0) {
                ends[end]++;
            }
        }
        CU_ASSERT(lattice_allows(made, ends[0], ends[1]));
    }
    lattice_free(made);
}

TEST(auto_among_boxes_records_allowed_steps_and_omits_its_path) {
    for_all_cases(100, check_tree_and_cost);
}

TEST(scenarios_of_boxes_have_free_locations_and_no_straight_line) {
    lacas_solver *solver = require(lacas_solver_create());
    scenario_instance made = {0};
    failure why;
    int32_t solved = 0;
    for (int32_t i = 0; i < 40; i++) {
        scenario_request request = {.points = 300, .obstacles = i < 4 ? 1 : SCENARIO_DEFAULT};
        CU_ASSERT_FATAL(
            scenario_find(i % 2 == 0 ? "boxes-3d" : "boxes-7d", &request.scenario, &why) &&
            scenario_make(&request, i, &made));
        const lacas_world *world = &made.world;
        const int64_t width = world->dimensions;
        CU_ASSERT_EQUAL(width, i % 2 == 0 ? 3 : 7);
        int32_t buried = 0;
        for (int64_t k = 0; k < world->point_count * world->box_count; k++) {
            const double *at = world->points + k / world->box_count * width;
            buried += step_meets_cuboid(at, at, world->boxes + k % world->box_count * 2 * width,
                                        world->dimensions);
        }
        CU_ASSERT_EQUAL(buried, 0);
        const lacas_result *result = NULL;
        CU_ASSERT_EQUAL(lacas_solver_set_world(solver, world), LACAS_OK);
        CU_ASSERT_EQUAL_FATAL(lacas_solve(solver, made.start, made.goal, NULL, &result), LACAS_OK);
        CU_ASSERT_NOT_EQUAL(result->path_length, 2);
        solved += result->status == LACAS_OPTIMAL;
    }
    CU_ASSERT(solved >= 36);
    scenario_instance_free(&made);
    lacas_solver_destroy(solver);
}
