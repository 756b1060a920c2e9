/* Polygons and walls against the reference. test_search.c runs every algorithm among them too. */
#include "worlds.h"

#include <stdlib.h>

static test_world *any_polygons(random_source *random, int32_t count, bool corners) {
    const int32_t most = random_below(random, 12) == 0 ? 30 : 6;
    return world_of_polygons(random, 1 + random_below(random, most), count, corners);
}

static lacas_solver *solver_in(const test_world *made) {
    lacas_solver *solver = require(lacas_solver_create());
    CU_ASSERT_EQUAL(lacas_solver_set_world(solver, &made->world), LACAS_OK);
    return solver;
}

static const lacas_result *ask(lacas_solver *solver, const test_world *made,
                               lacas_algorithm algorithm) {
    lacas_options options = lacas_default_options();
    options.algorithm = algorithm;
    options.time_limit = INFINITY;
    const lacas_result *result = NULL;
    CU_ASSERT_EQUAL(lacas_solve(solver, made->start, made->goal, &options, &result), LACAS_OK);
    return require((void *)result);
}

/* One solver takes them all: a sector that was open to one query's end must be shut for the next.
 */
static void check_queries(random_source *random, test_world *made, int32_t queries) {
    lacas_solver *solver = solver_in(made);
    for (int32_t i = 0; i < queries; i++) {
        world_solve(made);
        check_proved(made, ask(solver, made, LACAS_ALGORITHM_AUTO));
        if (random_below(random, 3) == 0) {
            check_proved(made, ask(solver, made, LACAS_ALGORITHM_ASTAR));
        }
        made->start = random_below(random, 2) == 0
                          ? made->goal
                          : random_below(random, min_int32(made->count, 6));
        made->goal = random_below(random, i % 2 == 0 ? min_int32(made->count, 6) : made->count);
    }
    lacas_solver_destroy(solver);
    world_free_test(made);
}

static void check_with_corners(random_source *random) {
    check_queries(random, any_polygons(random, 6, true), 4);
}

static void check_without_corners(random_source *random) {
    check_queries(random, any_polygons(random, 2 + random_below(random, 40), false), 4);
}

/* Without one of the corners, the shortest path in the plane may be no answer. */
static void check_with_most_corners(random_source *random) {
    test_world *made = any_polygons(random, 6, true);
    const int32_t lost = random_below(random, made->count);
    made->spots[lost] = made->spots[0];
    ((point *)made->world.points)[lost] = world_place(made, made->spots[0]);
    check_queries(random, made, 3);
}

static void check_town(random_source *random) {
    const bool corners = random_below(random, 4) > 0;
    const int32_t count = corners ? 6 : 300;
    check_queries(random,
                  random_below(random, 2) == 0 ? world_of_islands(random, 10, count, corners)
                                               : world_of_polygons(random, 100, count, corners),
                  2);
}

TEST(polygons_give_the_optimum_over_their_corners) {
    for_all_cases(2000, check_with_corners);
}

TEST(polygons_give_the_optimum_over_any_locations) {
    for_all_cases(500, check_without_corners);
    for_all_cases(300, check_with_most_corners);
}

TEST(polygons_give_the_optimum_in_towns) {
    for_all_cases(12, check_town);
}

static void check_corners(random_source *random) {
    test_world *made = any_polygons(random, 2, false);
    spot *expected = require(
        calloc((size_t)(made->world.vertex_count + 2 * made->segment_count + 1), sizeof *expected));
    const int32_t expected_count = world_list_corners(made, expected);
    lacas_solver *solver = solver_in(made);
    const double *corners = NULL;
    int64_t count = -1;
    CU_ASSERT_EQUAL(lacas_solver_corners(solver, &corners, &count), LACAS_OK);
    CU_ASSERT_EQUAL(count, expected_count);
    for (int32_t i = 0; i < expected_count; i++) {
        bool found = false;
        for (int64_t k = 0; k < count; k++) {
            found |= same_point(((const point *)corners)[k], world_place(made, expected[i]));
        }
        CU_ASSERT(found);
    }
    lacas_solver_destroy(solver);
    free(expected);
    world_free_test(made);
}

TEST(polygons_have_the_corners_of_the_reference) {
    for_all_cases(1000, check_corners);
}

/* The points are no locations, and some lie far outside everything. */
static void check_free_points(random_source *random) {
    enum { COUNT = 40 };
    test_world *made = any_polygons(random, COUNT, false);
    point points[COUNT];
    uint8_t is_free[COUNT];
    for (int32_t i = 0; i < COUNT; i++) {
        if (i % 4 == 0 && made->world.vertex_count > 0) {
            made->spots[i] =
                made->vertices[random_below(random, (int32_t)made->world.vertex_count)];
        }
        made->spots[i].x -= i % 5 == 0 ? INT64_C(1) << random_below(random, i + 1) : 0;
        points[i] = world_place(made, made->spots[i]);
    }
    made->world.point_count = random_below(random, 3);
    lacas_solver *solver = solver_in(made);
    CU_ASSERT_EQUAL(lacas_solver_test_points(solver, (const double *)points, COUNT, is_free),
                    LACAS_OK);
    for (int32_t i = 0; i < COUNT; i++) {
        CU_ASSERT_EQUAL(is_free[i], reference_shapes_allow(&made->shapes, made->spots[i], true,
                                                           made->spots[i], true));
    }
    lacas_solver_destroy(solver);
    world_free_test(made);
}

TEST(polygons_have_the_free_points_of_the_reference) {
    for_all_cases(1000, check_free_points);
}

static void check_like_grid(random_source *random) {
    const int32_t side = random_below(random, 16) == 0 ? 100 : 12;
    test_world *cells =
        world_of_grid(random, side, 2 + random_below(random, 12), random_below(random, 3) > 0);
    bool is_comparable = true;
    for (int32_t i = 0; i < cells->count; i++) {
        is_comparable &= !world_is_on_gap(cells, i);
    }
    test_world *made = world_like_grid(random, cells);
    const lacas_result *result = solve_world(cells, NULL);
    made->optimum = result->status == LACAS_OPTIMAL ? result->cost : INFINITY;
    if (is_comparable) {
        check_proved(made, solve_world(made, NULL));
    }
    world_free_test(made);
    world_free_test(cells);
}

TEST(polygons_agree_with_the_grid_of_the_same_shapes) {
    for_all_cases(600, check_like_grid);
}

static void check_short_of_memory(random_source *random) {
    test_world *made = any_polygons(random, 8, random_below(random, 2) == 0);
    world_solve(made);
    bool ran_out = true;
    for (int64_t allowed = 0; ran_out; allowed++) {
        lacas_solver *solver = solver_in(made);
        allocations_until_failure = allowed;
        const lacas_result *result = ask(solver, made, LACAS_ALGORITHM_AUTO);
        ran_out = allocations_until_failure < 0;
        allocations_until_failure = -1;
        (ran_out && result->reason == LACAS_REASON_ALLOCATION ? check_result
                                                              : check_proved)(made, result);
        check_proved(made, ask(solver, made, LACAS_ALGORITHM_AUTO));
        lacas_solver_destroy(solver);
    }
    world_free_test(made);
}

TEST(polygons_survive_any_failed_allocation) {
    for_all_cases(40, check_short_of_memory);
}

TEST(polygons_of_one_vertex_hide_nothing) {
    test_world made = {.goal = 1, .world = lacas_default_world()};
    made.world.oracle = LACAS_ORACLE_POLYGONS;
    made.world.points = (double[]){28, 28, -8, 4, 8, 20, 8, 4};
    made.world.point_count = 4;
    made.world.segments = made.world.points + 4;
    made.world.vertices = (double[]){-4, 8};
    made.world.ring_offsets = made.world.polygon_offsets = (int64_t[]){0, 1};
    made.world.segment_count = made.world.vertex_count = 1;
    made.world.ring_count = made.world.polygon_count = 1;
    CU_ASSERT_DOUBLE_EQUAL(solve_world(&made, NULL)->cost, hypot(20, 8) + hypot(16, 16), 1e-12);
}

/* A triangle between the ends, with one thing wrong. */
static lacas_reason reason_with(double x, int64_t first, int64_t middle, int64_t last,
                                int64_t rings) {
    test_world made = {.goal = 1, .world = lacas_default_world()};
    made.world.oracle = LACAS_ORACLE_POLYGONS;
    made.world.points = (double[]){0, 0, 4, 0};
    made.world.point_count = 2;
    made.world.vertices = (double[]){x, 1, 3, 1, 2, -1, 9, 9};
    made.world.vertex_count = 4;
    made.world.ring_offsets = (int64_t[]){first, middle, last};
    made.world.ring_count = 2;
    made.world.polygon_offsets = (int64_t[]){0, rings};
    made.world.polygon_count = 1;
    const lacas_result *result = solve_world(&made, NULL);
    CU_ASSERT_EQUAL(result->status,
                    result->reason == LACAS_REASON_FINISHED ? LACAS_NO_SOLUTION : LACAS_INVALID);
    return result->reason;
}

TEST(polygons_with_bad_numbers_are_invalid) {
    CU_ASSERT_EQUAL(reason_with(1, 0, 3, 4, 2), LACAS_REASON_FINISHED);
    CU_ASSERT_EQUAL(reason_with(NAN, 0, 3, 4, 2), LACAS_REASON_VERTEX_NOT_FINITE);
    CU_ASSERT_EQUAL(reason_with(1e200, 0, 3, 4, 2), LACAS_REASON_COORDINATE_RANGE);
    CU_ASSERT_EQUAL(reason_with(1, 1, 3, 4, 2), LACAS_REASON_BAD_OFFSETS);
    CU_ASSERT_EQUAL(reason_with(1, 0, 5, 4, 2), LACAS_REASON_BAD_OFFSETS);
    CU_ASSERT_EQUAL(reason_with(1, 0, -1, 4, 2), LACAS_REASON_BAD_OFFSETS);
    CU_ASSERT_EQUAL(reason_with(1, 0, 3, 3, 2), LACAS_REASON_BAD_OFFSETS);
    CU_ASSERT_EQUAL(reason_with(1, 0, 3, 4, 3), LACAS_REASON_BAD_OFFSETS);
}

static bool stop_after_forty(void *context) {
    return ++*(int32_t *)context > 40;
}

/* The start sees through a row of posts, and each of those cones crosses every long triangle
 * between two more rows. */
TEST(a_long_look_asks_whether_to_stop) {
    enum { POSTS = 1500, WALLS = 3 * POSTS + 1 };
    point *points = require(calloc(2 + 2 * WALLS, sizeof *points));
    segment *walls = (segment *)(points + 2);
    points[0] = (point){-2 * POSTS, POSTS};
    points[1] = (point){3 * POSTS, POSTS};
    for (int32_t i = 0; i < POSTS; i++) {
        walls[3 * i] = (segment){{-POSTS, 2 * i}, {-POSTS, 2 * i + 1}};
        walls[3 * i + 1] = (segment){{i, 20 * POSTS}, {i, 20 * POSTS + 1}};
        walls[3 * i + 2] = (segment){{i, -20 * POSTS}, {i, -20 * POSTS - 1}};
    }
    walls[WALLS - 1] = (segment){{2 * POSTS, -20 * POSTS}, {2 * POSTS, 20 * POSTS}};
    for (int32_t lacks_corner = 0; lacks_corner < 2; lacks_corner++) {
        test_world made = {.world = lacas_default_world()};
        made.world.oracle = LACAS_ORACLE_POLYGONS;
        made.world.points = (const double *)points;
        made.world.point_count = 2 + 2 * WALLS - lacks_corner;
        made.world.segments = (const double *)walls;
        made.world.segment_count = WALLS;
        lacas_solver *solver = solver_in(&made);
        lacas_plan plan = lacas_default_plan();
        plan.index = LACAS_INDEX_GRAPH;
        lacas_shared *shared = require(lacas_shared_create(&plan));
        CU_ASSERT_EQUAL(lacas_solver_share(solver, shared, NULL), LACAS_OK);
        int32_t calls = 0;
        lacas_options options = lacas_default_options();
        options.max_iterations = 2;
        options.should_stop = stop_after_forty;
        options.context = &calls;
        const lacas_result *result = NULL;
        CU_ASSERT(lacas_solve(solver, 0, 1, &options, &result) == LACAS_OK &&
                  result->reason == LACAS_REASON_STOPPED);
        lacas_solver_destroy(solver);
        lacas_shared_destroy(shared);
    }
    free(points);
}

/* Among whole numbers products are exact, but not with the location that is all but on the ray from
 * the start past the first wall's end. */
TEST(a_location_an_ulp_from_a_ray_is_on_its_own_side) {
    static const double walls[] = {12, 5, 0, 5, 20, 30, 20, -30};
    for (int32_t side = -1; side <= 1; side += 2) {
        const double points[] = {10, 8, 11, 1, 14, nextafter(2, 2 + side)};
        test_world made = {.world = lacas_default_world(), .goal = 1};
        made.world.oracle = LACAS_ORACLE_POLYGONS;
        made.world.points = points;
        made.world.point_count = 3;
        made.world.segments = walls;
        made.world.segment_count = 2;
        lacas_solver *solver = solver_in(&made);
        CU_ASSERT_EQUAL(ask(solver, &made, LACAS_ALGORITHM_AUTO)->status,
                        side > 0 ? LACAS_OPTIMAL : LACAS_NO_SOLUTION);
        lacas_solver_destroy(solver);
    }
}
