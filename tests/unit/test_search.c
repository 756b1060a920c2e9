/* Each algorithm's guarantee, against Dijkstra over all pairs. */
#include "program/worlds/polygons/steps.h"
#include "solver/geometry/predicate.h"
#include "solver/worlds/grid/cells.h"
#include "worlds.h"

#include <stdlib.h>

/* Any of the four oracles. */
static test_world *small_world(random_source *random, int32_t most) {
    const int32_t kind = random_below(random, 8);
    const int32_t count = 2 + random_below(random, most);
    test_world *made = kind == 0   ? world_of_grid(random, 8, count, random_below(random, 2) == 0)
                       : kind >= 6 ? world_of_polygons(random, 1 + random_below(random, 5),
                                                       min_int32(count, 30), kind == 6)
                                   : world_of_segments(random, count, 1 + random_below(random, 24));
    if (kind == 1) {
        world_make_one_way(made, random);
    }
    world_solve(made);
    return made;
}

static lacas_options options_for(lacas_algorithm algorithm) {
    lacas_options options = lacas_default_options();
    options.algorithm = algorithm;
    options.time_limit = INFINITY;
    return options;
}

/* Solves on every vector path, and requires the same result from each. */
static const lacas_result *solve_everywhere(const test_world *made, lacas_options options) {
    const lacas_result *result = NULL;
    uint64_t digest = 0;
    FOR_EACH_VECTOR(vector) {
        options.vector = vector;
        result = solve_world(made, &options);
        CU_ASSERT(vector == LACAS_VECTOR_PORTABLE || result_digest(result) == digest);
        digest = result_digest(result);
    }
    return require((void *)result);
}

/* What a method that proves nothing says without a path. */
static lacas_status unproved(const test_world *made) {
    return world_blocked_end(made) != LACAS_REASON_FINISHED ? LACAS_NO_SOLUTION : LACAS_NOT_FOUND;
}

static void check_complete(const test_world *made, const lacas_result *result) {
    check_result(made, result);
    CU_ASSERT_EQUAL(result->status, made->start == made->goal ? LACAS_OPTIMAL
                                    : isinf(made->optimum)    ? LACAS_NO_SOLUTION
                                                              : LACAS_FEASIBLE);
}

static void check_every_switch(random_source *random) {
    static const int64_t batch_sizes[] = {1, 2, 3, 10, 70, 1000};
    test_world *made = small_world(random, 70);
    for (int32_t switches = 0; switches < 32; switches++) {
        lacas_options options =
            options_for((lacas_algorithm)(LACAS_ALGORITHM_LACAS + switches % 4));
        options.order = switches & 4 ? LACAS_ORDER_RANDOM : LACAS_ORDER_SORTED;
        options.reinsert = switches & 8;
        options.rolling = switches & 16;
        options.batch_size = batch_sizes[random_below(random, COUNT_OF(batch_sizes))];
        (options.algorithm >= LACAS_ALGORITHM_LACAS_STAR ? check_proved : check_complete)(
            made, solve_everywhere(made, options));
    }
    world_free_test(made);
}

TEST(lacas_is_complete_and_its_stars_optimal_under_every_switch) {
    for_all_cases(150, check_every_switch);
}

static void check_auto_on(test_world *made) {
    world_solve(made);
    check_proved(made, solve_everywhere(made, options_for(LACAS_ALGORITHM_AUTO)));
    world_free_test(made);
}

static void check_auto_small(random_source *random) {
    check_auto_on(small_world(random, 120));
}

/* Twenty locations for each obstacle bring in the corridor. */
static void check_auto_corridor(random_source *random) {
    const int32_t segments = 1 + random_below(random, 16);
    check_auto_on(world_of_segments(random, 20 * segments + random_below(random, 60), segments));
}

static void check_auto_many_segments(random_source *random) {
    const int32_t segments = 32 << random_below(random, 5);
    check_auto_on(world_of_segments(random, 340 + random_below(random, 500), segments));
}

static void check_auto_landscape(random_source *random) {
    const int32_t segments = 4 << random_below(random, 9);
    check_auto_on(world_of_landscape(random, 20 + random_below(random, 300), segments));
}

static void check_auto_corners(random_source *random) {
    const int32_t side = random_below(random, 16) == 0 ? 100 : 14;
    check_auto_on(world_of_grid(random, side, 2 + random_below(random, 3), true));
}

TEST(auto_is_optimal_on_small_worlds) {
    for_all_cases(3000, check_auto_small);
}

TEST(auto_is_optimal_inside_the_corridor) {
    for_all_cases(1200, check_auto_corridor);
}

TEST(auto_is_optimal_among_many_segments) {
    for_all_cases(40, check_auto_many_segments);
}

TEST(auto_is_optimal_in_landscapes) {
    for_all_cases(150, check_auto_landscape);
}

TEST(auto_is_optimal_over_grid_corners) {
    for_all_cases(2500, check_auto_corners);
}

/* Too large for the reference, so A*, which the other tests hold against it, stands in. */
static void check_auto_against_astar(test_world *made) {
    lacas_options options = options_for(LACAS_ALGORITHM_ASTAR);
    options.max_iterations = 1200;
    const lacas_result *plain = solve_world(made, &options);
    made->optimum = plain->status == LACAS_OPTIMAL ? plain->cost : INFINITY;
    if (plain->reason == LACAS_REASON_FINISHED) {
        check_proved(made, solve_everywhere(made, options_for(LACAS_ALGORITHM_AUTO)));
    }
    world_free_test(made);
}

static void check_auto_large(random_source *random) {
    const int32_t segments = 10 << random_below(random, 7);
    check_auto_against_astar(
        (random_below(random, 2) == 0 ? world_of_segments : world_of_landscape)(
            random, 2500 + random_below(random, 3000), segments));
}

/* A short query is searched in its own neighbourhood first. */
static void check_auto_nearby(random_source *random) {
    const int32_t segments = 60 << random_below(random, 8);
    test_world *made = world_of_landscape(random, 3000, segments);
    const spot start = made->spots[made->start];
    for (int32_t i = 0; i < 200; i++) {
        const int32_t other = random_below(random, made->count);
        if (reference_distance(start, made->spots[other]) <
                reference_distance(start, made->spots[made->goal]) &&
            !world_allows(made, made->start, other)) {
            made->goal = other;
        }
    }
    check_auto_against_astar(made);
}

/* With so many locations, the first path comes from a sample of them. */
static void check_auto_crowded(random_source *random) {
    check_auto_against_astar(world_of_landscape(random, 17000, 8 << random_below(random, 7)));
}

TEST(auto_agrees_with_astar_on_large_worlds) {
    for_all_cases(24, check_auto_large);
    for_all_cases(24, check_auto_nearby);
    for_all_cases(8, check_auto_crowded);
}

static void check_limits(random_source *random) {
    static const lacas_algorithm algorithms[] = {LACAS_ALGORITHM_AUTO, LACAS_ALGORITHM_AUTO,
                                                 LACAS_ALGORITHM_LACAT_STAR, LACAS_ALGORITHM_ASTAR};
    test_world *made = small_world(random, 300);
    lacas_options options = options_for(algorithms[random_below(random, COUNT_OF(algorithms))]);
    const int64_t needed = solve_world(made, &options)->iterations;
    double best = INFINITY;
    for (options.max_iterations = 1; options.max_iterations < needed;
         options.max_iterations += 1 + options.max_iterations / 3) {
        const lacas_result *result = solve_world(made, &options);
        check_result(made, result);
        CU_ASSERT(result->reason == LACAS_REASON_ITERATIONS &&
                  result->iterations == options.max_iterations);
        CU_ASSERT(result->status == LACAS_FEASIBLE ||
                  (result->status == LACAS_NOT_FOUND &&
                   (isinf(best) || options.algorithm == LACAS_ALGORITHM_AUTO)));
        best = result->status == LACAS_FEASIBLE ? result->cost : best;
    }
    options.max_iterations = max_int64(needed, 1);
    check_proved(made, solve_world(made, &options));
    for (options.memory_limit = 1; options.memory_limit < 400000;
         options.memory_limit += 64 + options.memory_limit / 4) {
        const lacas_result *result = solve_world(made, &options);
        (result->reason == LACAS_REASON_MEMORY ? check_result : check_proved)(made, result);
    }
    world_free_test(made);
}

TEST(limits_leave_true_results) {
    for_all_cases(200, check_limits);
}

static void check_complete_baselines(random_source *random) {
    test_world *made = small_world(random, 100);
    check_proved(made, solve_everywhere(made, options_for(LACAS_ALGORITHM_ASTAR)));
    check_complete(made, solve_everywhere(made, options_for(LACAS_ALGORITHM_GBFS)));
    check_complete(made, solve_everywhere(made, options_for(LACAS_ALGORITHM_DFS)));
    check_complete(made, solve_everywhere(made, options_for(LACAS_ALGORITHM_PE)));
    const lacas_result *result = solve_everywhere(made, options_for(LACAS_ALGORITHM_DRRT));
    check_result(made, result);
    CU_ASSERT(isinf(made->optimum) ? result->status == unproved(made) : result->path_length > 0);
    world_free_test(made);
}

TEST(complete_baselines_find_a_path_if_there_is_one) {
    for_all_cases(500, check_complete_baselines);
}

/* A world in which only near locations are successors. */
typedef struct limited_world {
    const test_world *made;
    const lacas_options *options;
    bool by_count;
} limited_world;

static bool allows_if_near(const void *context, int32_t from, int32_t to) {
    const limited_world *limited = context;
    const point *points = (const point *)limited->made->world.points;
    const double squared = distance_squared(points[from], points[to]);
    int64_t nearer = 0;
    for (int32_t i = 0; i < limited->made->count; i++) {
        const double other = distance_squared(points[from], points[i]);
        nearer += i != from && (other < squared || (other == squared && i < to));
    }
    const double radius = limited->options->radius;
    return (limited->by_count ? nearer < limited->options->neighbors
                              : squared <= radius * radius) &&
           world_allows(limited->made, from, to);
}

static void check_limited_successors(random_source *random) {
    static const lacas_algorithm algorithms[] = {LACAS_ALGORITHM_ASTAR_K, LACAS_ALGORITHM_ASTAR_R,
                                                 LACAS_ALGORITHM_GBFS_K, LACAS_ALGORITHM_GBFS_R};
    test_world *made = small_world(random, 50);
    for (int32_t i = 0; i < 4 && made->start != made->goal; i++) {
        lacas_options options = options_for(algorithms[i]);
        options.neighbors = 1 + random_below(random, 12);
        options.radius = made->scale * (0.5 + reference_distance(made->spots[made->start],
                                                                 made->spots[made->goal]) *
                                                  random_unit(random));
        const limited_world limited = {made, &options, i % 2 == 0};
        const double shortest =
            made->scale * reference_shortest(made->spots, made->count, made->start, made->goal,
                                             allows_if_near, &limited);
        const lacas_result *result = solve_everywhere(made, options);
        check_result(made, result);
        CU_ASSERT_EQUAL(result->status, isinf(shortest) ? unproved(made) : LACAS_FEASIBLE);
        CU_ASSERT(i >= 2 || isinf(shortest) || fabs(result->cost - shortest) <= 1e-11 * shortest);
    }
    world_free_test(made);
}

TEST(limited_successors_search_their_own_graph_and_prove_nothing) {
    for_all_cases(300, check_limited_successors);
}

/* Sampled points are not integers, so the exact predicates, tested elsewhere, judge the steps. */
static void check_sampled_path(const test_world *made, const lacas_result *result) {
    const point *path = (const point *)result->path_points;
    const grid map = grid_of(&made->world);
    CU_ASSERT(result->status == LACAS_FEASIBLE || result->status == unproved(made) ||
              made->start == made->goal);
    CU_ASSERT(result->path_length == 0 || (result->path[0] == made->start &&
                                           result->path[result->path_length - 1] == made->goal));
    edge_list *edges = made->world.oracle == LACAS_ORACLE_POLYGONS
                           ? require(edge_list_create(&made->world))
                           : NULL;
    for (int64_t i = 1; i < result->path_length; i++) {
        const path_step step = {-1,
                                -1,
                                point_coordinates(&path[i - 1]),
                                point_coordinates(&path[i]),
                                i == 1,
                                i + 1 == result->path_length};
        CU_ASSERT(edges == NULL || polygons_allow(edges, step));
        CU_ASSERT(made->world.oracle != LACAS_ORACLE_GRID ||
                  grid_allows(&map, path[i - 1], path[i]));
        CU_ASSERT(result->path[i] == -1 || i + 1 == result->path_length);
        for (int32_t k = 0; edges == NULL && k < made->segment_count; k++) {
            CU_ASSERT(!segments_meet(step_line(step), ((const segment *)made->world.segments)[k]));
        }
    }
    free(edges);
}

static void check_samplers(random_source *random) {
    test_world *made = small_world(random, 30);
    for (int32_t algorithm = LACAS_ALGORITHM_RRT; algorithm <= LACAS_ALGORITHM_INFORMED_RRT_STAR;
         algorithm++) {
        lacas_options options = options_for((lacas_algorithm)algorithm);
        options.max_iterations = 300;
        options.step =
            made->scale *
            (0.5 + reference_distance(made->spots[made->start], made->spots[made->goal]) / 4);
        CU_ASSERT_EQUAL(lacas_options_problem(&options, made->world.oracle) != NULL,
                        made->world.oracle == LACAS_ORACLE_CALLBACK);
        if (made->world.oracle != LACAS_ORACLE_CALLBACK) {
            check_sampled_path(made, solve_everywhere(made, options));
        }
    }
    world_free_test(made);
}

TEST(samplers_keep_clear_of_obstacles) {
    for_all_cases(200, check_samplers);
}

TEST(samplers_find_a_way_and_informed_rrt_star_converges) {
    const double points[] = {0.1, 0.5, 0.9, 0.5, 0, 0, 1, 1};
    const double obstacle[] = {0.5, 0.2, 0.5, 0.8};
    test_world made = {.goal = 1, .segment_count = 1, .world = lacas_default_world()};
    made.world.points = points;
    made.world.point_count = 4;
    made.world.segments = obstacle;
    made.world.segment_count = 1;
    for (int32_t algorithm = LACAS_ALGORITHM_RRT; algorithm <= LACAS_ALGORITHM_INFORMED_RRT_STAR;
         algorithm++) {
        lacas_options options = options_for((lacas_algorithm)algorithm);
        options.max_iterations = 8000;
        const lacas_result *result = solve_world(&made, &options);
        const uint64_t digest = result_digest(result);
        check_sampled_path(&made, result);
        CU_ASSERT(result->cost > 1 &&
                  (algorithm != LACAS_ALGORITHM_INFORMED_RRT_STAR || result->cost < 1.01));
        options.stream = 1;
        CU_ASSERT_NOT_EQUAL(result_digest(solve_world(&made, &options)), digest);
    }
}
