/* `auto` with a gap and a longest step, in every kind of plane world and with every index, against
 * Dijkstra. */
#include "worlds.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

__extension__ typedef __int128 wide;

enum { QUERIES = 6, THREADS = 3, THREAD_QUERIES = 64 };

typedef struct trial {
    test_world *made;
    int64_t reach;      /* in the world's integers; 0 for none */
    bool is_just_under; /* so that a step of that very length is forbidden */
    lacas_options options;
} trial;

static bool reaches(const trial *own, int32_t from, int32_t to) {
    const spot a = own->made->spots[from];
    const spot b = own->made->spots[to];
    const wide squared = (wide)(a.x - b.x) * (a.x - b.x) + (wide)(a.y - b.y) * (a.y - b.y);
    return own->reach == 0 || squared + own->is_just_under <= (wide)own->reach * own->reach;
}

static bool allows(const void *context, int32_t from, int32_t to) {
    const trial *own = context;
    return reaches(own, from, to) && world_allows(own->made, from, to);
}

/* About the distance to some location's nearest of a few others, so that paths often just exist. */
static int64_t any_reach(random_source *random, const test_world *made) {
    const spot from = made->spots[random_below(random, made->count)];
    double least = INFINITY;
    for (int32_t tries = 1 + random_below(random, 1 + (made->count / 4 >> random_below(random, 5)));
         tries > 0; tries--) {
        least =
            fmin(least, reference_distance(from, made->spots[random_below(random, made->count)]));
    }
    return (int64_t)fmax(least, 1);
}

static trial any_trial(random_source *random, test_world *made) {
    static const double gaps[] = {1e-12, 1e-8, 0.002, 0.02, 0.1, 0.3, 1, 1e300};
    const int32_t mode = random_below(random, 4);
    trial own = {made, mode > 0 ? any_reach(random, made) : 0, false, lacas_default_options()};
    own.options.time_limit = INFINITY;
    own.options.gap = mode < 2 ? gaps[random_below(random, COUNT_OF(gaps))] : 0;
    if (own.reach > 0) {
        own.is_just_under = own.reach < 1 << 20 && random_below(random, 4) == 0;
        const double length = made->scale * (double)own.reach;
        own.options.max_step = own.is_just_under ? nextafter(length, 0) : length;
    }
    return own;
}

static void find_optimum(const trial *own) {
    test_world *made = own->made;
    made->optimum = made->scale * reference_shortest(made->spots, made->count, made->start,
                                                     made->goal, allows, own);
}

static void check_promises(const trial *own, const lacas_result *result) {
    check_result(own->made, result);
    for (int64_t i = 1; i < result->path_length; i++) {
        CU_ASSERT(reaches(own, (int32_t)result->path[i - 1], (int32_t)result->path[i]));
    }
    CU_ASSERT(result->reason != LACAS_REASON_GAP ||
              (result->status == LACAS_FEASIBLE && own->options.gap > 0 &&
               result->cost <= (1 + own->options.gap) * result->lower_bound));
}

static void check_finished(const trial *own, const lacas_result *result) {
    check_promises(own, result);
    if (result->reason != LACAS_REASON_GAP) {
        check_proved(own->made, result);
    }
}

/* Ends at its diagonal gaps are too rare otherwise. */
static test_world *grid_world(random_source *random, int32_t count, bool corners) {
    test_world *made = world_of_grid(random, 3 + random_below(random, 12), count, corners);
    int32_t *end = random_below(random, 2) == 0 ? &made->start : &made->goal;
    for (int32_t i = random_below(random, 2) == 0 ? 0 : count; i < count; i++) {
        *end = world_is_on_gap(made, i) ? i : *end;
    }
    return made;
}

static test_world *small_world(random_source *random) {
    const bool corners = random_below(random, 2) == 0;
    const int32_t count = 6 + random_below(random, 50);
    switch (random_below(random, 5)) {
    case 0:
        return grid_world(random, count, corners);
    case 1:
        return world_of_islands(random, 2 + random_below(random, 3), count / 2, corners);
    case 2:
        return world_of_polygons(random, 1 + random_below(random, 5), count / 2, corners);
    case 3:
        return world_of_segments(random, 40 + 2 * count, 1 + random_below(random, 5));
    default:
        return world_of_segments(random, count + 10, random_below(random, 30));
    }
}

/* Enough locations for tiles, the bound in the plane, horizons and windows. */
static test_world *crowded_world(random_source *random) {
    switch (random_below(random, 6)) {
    case 0:
    case 3:
        return grid_world(random, 400, true);
    case 1:
        return world_of_polygons(random, 1 + random_below(random, 3), 400, true);
    case 2:
        return world_of_islands(random, 2, 400, false);
    default:
        return (random_below(random, 2) == 0 ? world_of_segments : world_of_landscape)(
            random, 300 + random_below(random, 1000), 4 << random_below(random, 6));
    }
}

static void check_alone(random_source *random, test_world *made) {
    trial own = any_trial(random, made);
    find_optimum(&own);
    uint64_t digest = 0;
    FOR_EACH_VECTOR(vector) {
        own.options.vector = vector;
        const lacas_result *result = solve_world(made, &own.options);
        CU_ASSERT(vector == LACAS_VECTOR_PORTABLE || result_digest(result) == digest);
        digest = result_digest(result);
    }
    const lacas_result *result = solve_world(made, &own.options);
    check_finished(&own, result);
    own.options.max_iterations = 1 + random_below(random, (int32_t)result->iterations + 1);
    check_promises(&own, solve_world(made, &own.options));
    own.options.max_iterations = LACAS_NO_LIMIT;
    own.options.memory_limit = 1 + random_below(random, 1 << (10 + random_below(random, 9)));
    result = solve_world(made, &own.options);
    (result->reason == LACAS_REASON_MEMORY ? check_promises : check_finished)(&own, result);
    world_free_test(made);
}

static void check_small(random_source *random) {
    check_alone(random, small_world(random));
}

static void check_crowded(random_source *random) {
    check_alone(random, crowded_world(random));
}

/* Too large for the reference, so the proof stands in. */
static void check_band(random_source *random) {
    test_world *made = world_of_islands(random, 12, 8, true);
    trial own = {made, .options = lacas_default_options()};
    made->optimum = solve_world(made, &own.options)->lower_bound;
    own.options.gap = 0.04;
    check_finished(&own, solve_world(made, &own.options));
    world_free_test(made);
}

TEST(gaps_hold_in_a_band_without_longest_steps) {
    for_all_cases(20, check_band);
}

/* The diagonal gap at (1, 1) is left only along two edges, which end at no corner. So each path
 * from there bends in the open, where the search over corners finds nothing. */
TEST(longest_steps_lead_from_and_to_a_diagonal_gap) {
    enum { WIDTH = 3, HEIGHT = 3, FINE = 16, COUNT = 2 + FINE * FINE };
    static const uint8_t cells[] = {1, 0, 0, 0, 1, 1, 1, 1, 1};
    point points[COUNT] = {{1, 1}, {2.75, 0.25}};
    for (int32_t i = 0; i < FINE * FINE; i++) {
        const int32_t row = i / FINE;
        points[2 + i] = (point){1.125 + i % FINE / 8.0, (1.0 + row) / FINE};
    }
    for (int32_t start = 0; start < 2; start++) {
        test_world made = {.world = lacas_default_world(), .start = start, .goal = 1 - start};
        made.world.oracle = LACAS_ORACLE_GRID;
        made.world.points = (const double *)points;
        made.world.point_count = COUNT;
        made.world.cells = cells;
        made.world.grid_width = WIDTH;
        made.world.grid_height = HEIGHT;
        lacas_options options = lacas_default_options();
        options.max_step = 1.875;
        const lacas_result *result = solve_world(&made, &options);
        CU_ASSERT(result->status == LACAS_OPTIMAL &&
                  fabs(result->cost - 0.125 - distance(points[1], (point){1.125, 1})) < 1e-12);
        options.max_step = 0.875;
        const double cost = solve_world(&made, &options)->cost;
        options.algorithm = LACAS_ALGORITHM_ASTAR;
        CU_ASSERT(fabs(cost - solve_world(&made, &options)->cost) < 1e-12);
    }
}

TEST(gaps_and_longest_steps_hold_in_small_plane_worlds) {
    for_all_cases(1500, check_small);
}

TEST(gaps_and_longest_steps_hold_in_crowded_plane_worlds) {
    for_all_cases(100, check_crowded);
}

static lacas_plan any_plan(random_source *random) {
    lacas_plan plan = lacas_default_plan();
    plan.index = (lacas_index)random_below(random, LACAS_INDEX_LABELS + 1);
    plan.query_count = INT64_C(2) << random_below(random, 20);
    if (random_below(random, 2) == 0) {
        plan.start_count = INT64_C(1) << random_below(random, 7);
        plan.goal_count = max_int64(plan.query_count / plan.start_count, 1);
    }
    return plan;
}

static lacas_solver *solver_sharing(const trial *own, lacas_shared *shared) {
    lacas_solver *solver = require(lacas_solver_create());
    const bool is_ready = lacas_solver_set_world(solver, &own->made->world) == LACAS_OK &&
                          lacas_solver_share(solver, shared, &own->options) == LACAS_OK;
    return require(is_ready ? solver : NULL);
}

static const lacas_result *ask(lacas_solver *solver, const trial *own, int32_t start,
                               int32_t goal) {
    const lacas_result *result = NULL;
    (void)lacas_solve(solver, start, goal, &own->options, &result);
    return require((void *)result);
}

/* Every other query has options of its own. */
static void check_index(random_source *random) {
    test_world *made = small_world(random);
    const trial planned = any_trial(random, made);
    const lacas_plan plan = any_plan(random);
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = solver_sharing(&planned, shared);
    const lacas_index built = lacas_shared_describe(shared).index;
    CU_ASSERT(plan.index == LACAS_INDEX_AUTO || built == plan.index);
    for (int32_t i = 0; i < QUERIES; i++) {
        *(random_below(random, 2) == 0 ? &made->start : &made->goal) =
            random_below(random, made->count);
        const trial own = i % 2 == 0 ? planned : any_trial(random, made);
        find_optimum(&own);
        check_finished(&own, ask(solver, &own, made->start, made->goal));
    }
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
    world_free_test(made);
}

TEST(gaps_and_longest_steps_hold_with_every_index_built_for_any_options) {
    for_all_cases(400, check_index);
}

/* A lattice of locations, with a wall of each kind half across it. */
static lacas_world walled_lattice(lacas_oracle oracle, int32_t side, point *points, uint8_t *cells,
                                  segment *wall) {
    lacas_world world = lacas_default_world();
    for (int32_t i = 0; i < side * side; i++) {
        const int32_t row = i / side;
        points[i] = (point){i % side + 0.5, row + 0.5};
        cells[i] = i % side == side / 2 && row < side / 2;
    }
    *wall = (segment){{side / 2.0, -1}, {side / 2.0, side / 2.0}};
    world.oracle = oracle;
    world.points = (const double *)points;
    world.point_count = (int64_t)side * side;
    if (oracle == LACAS_ORACLE_GRID) {
        world.cells = cells;
        world.grid_height = world.grid_width = side;
    } else {
        world.segments = (const double *)wall;
        world.segment_count = 1;
    }
    return world;
}

TEST(longest_steps_bound_the_work_and_gaps_save_some) {
    enum { SIDE = 100, COUNT = SIDE * SIDE };
    static const lacas_oracle oracles[] = {LACAS_ORACLE_SEGMENTS, LACAS_ORACLE_GRID,
                                           LACAS_ORACLE_POLYGONS};
    point *points = require(calloc(COUNT, sizeof *points));
    uint8_t *cells = require(calloc(COUNT, 1));
    segment wall;
    for (size_t i = 0; i < COUNT_OF(oracles); i++) {
        test_world made = {.world = walled_lattice(oracles[i], SIDE, points, cells, &wall),
                           .start = 40 * SIDE,
                           .goal = 41 * SIDE - 1};
        lacas_options options = lacas_default_options();
        options.max_step = 1.5;
        const lacas_result proof = *solve_world(&made, &options);
        CU_ASSERT(proof.status == LACAS_OPTIMAL && proof.connect_calls <= 9 * proof.iterations);
        options.gap = 0.25;
        const lacas_result *result = solve_world(&made, &options);
        CU_ASSERT(result->reason == LACAS_REASON_GAP && 3 * result->iterations < proof.iterations);
        /* The goal is now alone, and the search from the start would reach all the others. */
        points[made.goal] = (point){SIDE - 0.1, SIDE - 0.1};
        points[COUNT - 1] = points[0];
        options.max_step = 1;
        result = solve_world(&made, &options);
        CU_ASSERT(result->status == LACAS_NO_SOLUTION && result->iterations < COUNT / 10);
    }
    free(points);
    free(cells);
}

typedef struct shift {
    const trial *planned;
    lacas_shared *shared;
    int32_t first; /* each goes through the same queries, from a different one */
    uint64_t digests[THREAD_QUERIES];
} shift;

static void *work_shift(void *context) {
    shift *own = context;
    lacas_solver *solver = solver_sharing(own->planned, own->shared);
    const int32_t count = own->planned->made->count;
    for (int32_t i = 0; i < THREAD_QUERIES; i++) {
        const int32_t query = (own->first + i) % THREAD_QUERIES;
        own->digests[query] =
            result_digest(ask(solver, own->planned, query / 8 * 7 % count, query % 8 * 13 % count));
    }
    lacas_solver_destroy(solver);
    return NULL;
}

static void check_threads(random_source *random) {
    test_world *made = random_below(random, 8) == 0 ? crowded_world(random) : small_world(random);
    const trial planned = any_trial(random, made);
    const lacas_plan plan = any_plan(random);
    shift alone = {&planned, require(lacas_shared_create(&plan)), 0};
    (void)work_shift(&alone);
    lacas_shared *shared = require(lacas_shared_create(&plan));
    shift shifts[THREADS];
    pthread_t threads[THREADS];
    for (int32_t i = 0; i < THREADS; i++) {
        shifts[i] = (shift){&planned, shared, 1 + 21 * i};
        (void)require(pthread_create(&threads[i], NULL, work_shift, &shifts[i]) == 0 ? made : NULL);
    }
    for (int32_t i = 0; i < THREADS; i++) {
        CU_ASSERT(pthread_join(threads[i], NULL) == 0 &&
                  memcmp(shifts[i].digests, alone.digests, sizeof alone.digests) == 0);
    }
    lacas_shared_destroy(alone.shared);
    lacas_shared_destroy(shared);
    world_free_test(made);
}

typedef struct latecomer {
    shift work;
    pthread_t thread;
    bool has_begun;
    int32_t naps;
} latecomer;

/* It starts another thread once this one leads, and leaves it time to take some of the work. */
static bool let_other_help(void *context) {
    latecomer *other = context;
    if (!other->has_begun) {
        other->has_begun =
            require(pthread_create(&other->thread, NULL, work_shift, &other->work) == 0
                        ? other
                        : NULL) != NULL;
    }
    if (other->naps++ < 16) {
        (void)nanosleep(&(struct timespec){0, 2000000}, NULL);
    }
    return false;
}

/* A thread must help with the leader's index, and not its own. */
static void check_helpers(random_source *random) {
    test_world *made = world_of_segments(random, 300, 8);
    const trial trials[] = {any_trial(random, made), any_trial(random, made)};
    lacas_plan plan = any_plan(random);
    plan.index = LACAS_INDEX_LANDMARKS;
    lacas_shared *shared = require(lacas_shared_create(&plan));
    latecomer other = {{&trials[1], shared, 0}};
    trial leader = trials[0];
    leader.options.should_stop = let_other_help;
    leader.options.context = &other;
    lacas_solver *solver = solver_sharing(&leader, shared);
    CU_ASSERT(!other.has_begun || pthread_join(other.thread, NULL) == 0);
    CU_ASSERT_EQUAL(lacas_shared_describe(shared).index, LACAS_INDEX_LANDMARKS);
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        find_optimum(&trials[i]);
        check_finished(&trials[i], ask(solver, &trials[i], made->start, made->goal));
    }
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
    world_free_test(made);
}

TEST(threads_may_share_a_world_with_different_longest_steps) {
    for_all_cases(8, check_helpers);
}

TEST(gaps_and_longest_steps_depend_on_neither_threads_nor_order) {
    for_all_cases(30, check_threads);
}
