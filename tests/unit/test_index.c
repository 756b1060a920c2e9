/* Shared worlds, with each index forced on, against Dijkstra. */
#include "worlds.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { QUERIES = 12, THREADS = 3 };

static test_world *any_world(random_source *random) {
    const bool corners = random_below(random, 3) > 0;
    const int32_t count = 6 + random_below(random, corners ? 6 : 40);
    switch (random_below(random, 6)) {
    case 0:
        return world_of_grid(random, 3 + random_below(random, 10), count, corners);
    case 1:
        return world_of_islands(random, 2 + random_below(random, 3), count, corners);
    case 2:
        return world_of_segments(random, count + 20, random_below(random, 30));
    case 3: {
        test_world *made = world_of_segments(random, count + 10, random_below(random, 20));
        world_make_one_way(made, random);
        return made;
    }
    default:
        return world_of_polygons(random, 1 + random_below(random, 6), count, corners);
    }
}

/* Half of the plans are for a matrix, of either shape. */
static lacas_plan any_plan(random_source *random) {
    lacas_plan plan = lacas_default_plan();
    plan.index = (lacas_index)random_below(random, LACAS_INDEX_LABELS + 1);
    plan.query_count = INT64_C(2) << random_below(random, 20);
    if (random_below(random, 2) == 0) {
        plan.start_count = INT64_C(1) << random_below(random, 7);
        plan.goal_count = max_int64(plan.query_count / plan.start_count, 1);
    }
    if (random_below(random, 4) == 0) {
        const int64_t starts = plan.start_count;
        plan.start_count = plan.goal_count;
        plan.goal_count = starts;
    }
    plan.index_limit =
        random_below(random, 6) == 0 ? random_below(random, 30000) : plan.index_limit;
    return plan;
}

static lacas_solver *solver_sharing(const test_world *made, lacas_shared *shared) {
    lacas_solver *solver = require(lacas_solver_create());
    const bool is_ready = lacas_solver_set_world(solver, &made->world) == LACAS_OK &&
                          lacas_solver_share(solver, shared, NULL) == LACAS_OK;
    return require(is_ready ? solver : NULL);
}

static const lacas_result *ask(lacas_solver *solver, int32_t start, int32_t goal, bool omit_path) {
    lacas_options options = lacas_default_options();
    options.omit_path = omit_path;
    const lacas_result *result = NULL;
    (void)lacas_solve(solver, start, goal, &options, &result);
    return require((void *)result);
}

static void check_index(random_source *random) {
    test_world *made = any_world(random);
    const lacas_plan plan = any_plan(random);
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = solver_sharing(made, shared);
    const lacas_index built = lacas_shared_describe(shared).index;
    CU_ASSERT(plan.index == LACAS_INDEX_AUTO || built == plan.index ||
              (built < plan.index &&
               (plan.index_limit < 30000 || made->world.oracle == LACAS_ORACLE_CALLBACK)));
    for (int32_t i = 0; i < QUERIES; i++) {
        *(random_below(random, 2) == 0 ? &made->start : &made->goal) =
            random_below(random, random_below(random, 2) == 0 ? 6 : made->count);
        world_solve(made);
        const lacas_result *result = ask(solver, made->start, made->goal, false);
        check_proved(made, result);
        const lacas_result full = *result;
        result = ask(solver, made->start, made->goal, true);
        CU_ASSERT(result->path_length == 0 && result->status == full.status &&
                  result->iterations == full.iterations &&
                  (result->cost == full.cost || isinf(made->optimum)));
    }
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
    world_free_test(made);
}

TEST(every_index_proves_the_optimum) {
    for_all_cases(500, check_index);
}

static void swap_locations(test_world *made, int32_t first, int32_t second) {
    point *points = (point *)made->world.points;
    const spot kept = made->spots[first];
    made->spots[first] = made->spots[second];
    made->spots[second] = kept;
    points[first] = world_place(made, made->spots[first]);
    points[second] = world_place(made, kept);
}

/* The last location is withheld from the shared world, and so is the one before if it is an end. */
static void check_added_ends(random_source *random) {
    test_world *made = any_world(random);
    const bool adds_both = random_below(random, 3) > 0;
    swap_locations(made, 1, made->count - 1);
    swap_locations(made, 2, made->count - 2);
    lacas_world fewer = made->world;
    fewer.point_count -= 1 + adds_both;
    const lacas_plan plan = any_plan(random);
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = solver_sharing(&(test_world){.world = fewer}, shared);
    const int32_t ends[] = {made->count - 1, adds_both ? made->count - 2 : 0};
    int64_t first = 0;
    const lacas_error error =
        lacas_solver_add_ends(solver, fewer.points + 2 * fewer.point_count, 1 + adds_both, &first);
    for (int32_t i = 0; i < 2; i++) {
        made->start = ends[i];
        made->goal = ends[1 - i];
        world_solve(made);
        if (error == LACAS_OK) {
            CU_ASSERT_EQUAL(first, fewer.point_count);
            check_proved(made, ask(solver, made->start, made->goal, false));
        }
    }
    if (error != LACAS_OK) {
        /* The index of a grid reaches all its free cells. */
        CU_ASSERT(fewer.oracle != LACAS_ORACLE_GRID || isinf(made->optimum) ||
                  lacas_shared_describe(shared).index == LACAS_INDEX_NONE);
        CU_ASSERT_EQUAL(ask(solver, made->count - 1, 0, false)->reason, LACAS_REASON_BAD_START);
    }
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
    world_free_test(made);
}

TEST(every_index_proves_the_optimum_between_added_ends) {
    for_all_cases(500, check_added_ends);
}

TEST(added_ends_are_refused_where_the_index_cannot_serve_them) {
    const double wall[] = {0, -3, 0, 3};
    const double ends[] = {-4, 0, 4, 0, 400, 0, NAN, 0};
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_POLYGONS;
    world.points = world.segments = wall;
    world.point_count = 2;
    world.segment_count = 1;
    lacas_plan plan = lacas_default_plan();
    plan.query_count = 10;
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = require(lacas_solver_create());
    int64_t first = 0;
    CU_ASSERT(lacas_solver_set_world(solver, &world) == LACAS_OK &&
              lacas_solver_add_ends(solver, ends, 2, &first) == LACAS_ERROR_ARGUMENT &&
              lacas_solver_share(solver, shared, NULL) == LACAS_OK);
    CU_ASSERT_EQUAL(lacas_solver_add_ends(solver, ends, 3, &first), LACAS_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(lacas_solver_add_ends(solver, ends + 6, 1, &first), LACAS_ERROR_ARGUMENT);
    CU_ASSERT(lacas_solver_add_ends(solver, ends, 1, &first) == LACAS_OK && first == 2);
    CU_ASSERT(lacas_solver_add_ends(solver, ends + 2, 1, &first) == LACAS_OK && first == 3);
    CU_ASSERT_EQUAL(ask(solver, 2, 3, false)->cost, 10);
    lacas_options options = lacas_default_options();
    options.algorithm = LACAS_ALGORITHM_ASTAR;
    const lacas_result *result = NULL;
    CU_ASSERT_EQUAL(lacas_solve(solver, 2, 3, &options, &result), LACAS_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(lacas_solver_share(solver, shared, NULL), LACAS_OK);
    CU_ASSERT_EQUAL(ask(solver, 2, 3, false)->reason, LACAS_REASON_BAD_START);
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
}

static void check_shortage(random_source *random) {
    test_world *made = any_world(random);
    const lacas_plan plan = any_plan(random);
    world_solve(made);
    for (int64_t granted = 0, ran_out = 1; ran_out; granted += 1 + granted / 8) {
        lacas_shared *shared = require(lacas_shared_create(&plan));
        lacas_solver *solver = require(lacas_solver_create());
        CU_ASSERT_EQUAL(lacas_solver_set_world(solver, &made->world), LACAS_OK);
        allocations_until_failure = granted;
        const lacas_error error = lacas_solver_share(solver, shared, NULL);
        ran_out = allocations_until_failure < 0;
        allocations_until_failure = -1;
        CU_ASSERT_EQUAL(error, LACAS_OK);
        check_proved(made, ask(solver, made->start, made->goal, false));
        lacas_solver_destroy(solver);
        lacas_shared_destroy(shared);
    }
    world_free_test(made);
}

TEST(an_index_survives_any_failed_allocation) {
    for_all_cases(60, check_shortage);
}

/* A row of posts, of which only the first is in the way. */
TEST(queries_go_on_alone_where_no_index_fits_the_memory_limit) {
    enum { POSTS = 5000 };
    point *points = require(calloc(2 + 2 * POSTS, sizeof *points));
    points[0] = (point){-4, 0};
    points[1] = (point){4, 0};
    for (int32_t i = 0; i < POSTS; i++) {
        points[2 + 2 * i] = (point){100 * i, -3};
        points[3 + 2 * i] = (point){100 * i, 3};
    }
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_POLYGONS;
    world.points = (const double *)points;
    world.point_count = 2 + 2 * POSTS;
    world.segments = (const double *)(points + 2);
    world.segment_count = POSTS;
    lacas_plan plan = lacas_default_plan();
    plan.query_count = 1000;
    lacas_options options = lacas_default_options();
    options.memory_limit = 1 << 19;
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = require(lacas_solver_create());
    const lacas_result *result = NULL;
    CU_ASSERT(lacas_solver_set_world(solver, &world) == LACAS_OK &&
              lacas_solver_share(solver, shared, &options) == LACAS_OK &&
              lacas_solve(solver, 0, 1, &options, &result) == LACAS_OK &&
              result->status == LACAS_OPTIMAL && result->cost == 10);
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
    free(points);
}

typedef struct shift {
    const test_world *made;
    lacas_shared *shared;
    int32_t first; /* each goes through the same queries, from a different one */
    uint64_t digests[QUERIES * QUERIES];
} shift;

static void *work_shift(void *context) {
    shift *own = context;
    lacas_solver *solver = solver_sharing(own->made, own->shared);
    for (int32_t i = 0; i < QUERIES * QUERIES; i++) {
        const int32_t query = (own->first + i) % (QUERIES * QUERIES);
        const int32_t count = own->made->count;
        own->digests[query] = result_digest(
            ask(solver, query / QUERIES * 7 % count, query % QUERIES * 13 % count, false));
    }
    lacas_solver_destroy(solver);
    return NULL;
}

static void check_threads(random_source *random) {
    test_world *made =
        random_below(random, 2) == 0 ? any_world(random) : world_of_grid(random, 60, 30, true);
    const lacas_plan plan = any_plan(random);
    shift alone = {made, require(lacas_shared_create(&plan)), 0};
    (void)work_shift(&alone);
    lacas_shared *shared = require(lacas_shared_create(&plan));
    shift shifts[THREADS];
    pthread_t threads[THREADS];
    for (int32_t i = 0; i < THREADS; i++) {
        shifts[i] = (shift){made, shared, 1 + 50 * i};
        (void)require(pthread_create(&threads[i], NULL, work_shift, &shifts[i]) == 0 ? made : NULL);
    }
    for (int32_t i = 0; i < THREADS; i++) {
        CU_ASSERT(pthread_join(threads[i], NULL) == 0 &&
                  memcmp(shifts[i].digests, alone.digests, sizeof alone.digests) == 0);
    }
    CU_ASSERT_EQUAL(lacas_shared_describe(shared).index, lacas_shared_describe(alone.shared).index);
    lacas_shared_destroy(alone.shared);
    lacas_shared_destroy(shared);
    world_free_test(made);
}

TEST(answers_depend_on_neither_threads_nor_order) {
    for_all_cases(60, check_threads);
}

/* For a solver that did not build the index. Each query has a memory limit of its own, and the last
 * has none. */
static void digest_tight_queries(const test_world *made, const lacas_plan *plan, bool backwards,
                                 uint64_t *digests) {
    lacas_shared *shared = require(lacas_shared_create(plan));
    lacas_solver_destroy(solver_sharing(made, shared));
    lacas_solver *solver = solver_sharing(made, shared);
    lacas_options options = lacas_default_options();
    for (int32_t i = 0; i < QUERIES; i++) {
        const int32_t query = backwards ? QUERIES - 1 - i : i;
        const lacas_result *result = NULL;
        options.memory_limit = query < QUERIES - 1 ? 20000 * (query + 1) : LACAS_NO_LIMIT;
        (void)lacas_solve(solver, query * 7 % made->count, (query * 13 + 1) % made->count, &options,
                          &result);
        digests[query] = result_digest(require((void *)result));
    }
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
}

static void check_tight_queries(random_source *random) {
    test_world *made = any_world(random);
    lacas_plan plan = any_plan(random);
    plan.index = random_below(random, 2) == 0 ? LACAS_INDEX_LABELS : plan.index;
    uint64_t digests[2][QUERIES];
    digest_tight_queries(made, &plan, false, digests[0]);
    digest_tight_queries(made, &plan, true, digests[1]);
    CU_ASSERT(memcmp(digests[0], digests[1], sizeof digests[0]) == 0);
    world_free_test(made);
}

TEST(running_out_of_memory_depends_on_no_earlier_query) {
    for_all_cases(400, check_tight_queries);
}
