/* The promises of lacas.h beyond the search itself. */
#include "program/scenario/scenario.h"
#include "solver/geometry/predicate.h"
#include "worlds.h"

#include <string.h>

typedef struct fixture {
    scenario_instance made;
    lacas_solver *solver;
    lacas_options options;
} fixture;

static fixture open_fixture(lacas_algorithm algorithm, int64_t points) {
    fixture self = {.solver = require(lacas_solver_create()), .options = lacas_default_options()};
    self.options.algorithm = algorithm;
    CU_ASSERT(scenario_make(&(scenario_request){0, 3, points, 40}, 0, &self.made));
    CU_ASSERT_EQUAL(lacas_solver_set_world(self.solver, &self.made.world), LACAS_OK);
    return self;
}

static const lacas_result *solve_between(const fixture *self, int64_t start, int64_t goal) {
    const lacas_result *result = NULL;
    CU_ASSERT_EQUAL(lacas_solve(self->solver, start, goal, &self->options, &result), LACAS_OK);
    return require((void *)result);
}

static const lacas_result *solve_afresh(const fixture *self) {
    CU_ASSERT_EQUAL(lacas_solver_set_world(self->solver, &self->made.world), LACAS_OK);
    return solve_between(self, 0, 1);
}

static void close_fixture(fixture *self) {
    lacas_solver_destroy(self->solver);
    scenario_instance_free(&self->made);
}

TEST(a_warm_solver_allocates_nothing) {
    for (int32_t algorithm = 0; lacas_algorithm_name(algorithm) != NULL; algorithm++) {
        fixture self = open_fixture((lacas_algorithm)algorithm, 1000);
        self.options.max_iterations = 3000;
        const int64_t cold = allocations_made;
        (void)solve_afresh(&self);
        (void)solve_afresh(&self);
        const int64_t warm = allocations_made;
        CU_ASSERT(solve_afresh(&self)->path_length > 2 && warm > cold && allocations_made == warm);
        close_fixture(&self);
    }
}

TEST(a_failed_allocation_ends_the_search_with_a_true_result) {
    for (int32_t algorithm = 0; lacas_algorithm_name(algorithm) != NULL; algorithm++) {
        bool failed = true;
        for (int64_t granted = 0; failed; granted++) {
            fixture self = open_fixture((lacas_algorithm)algorithm, 900);
            self.options.max_iterations = 400;
            allocations_until_failure = granted;
            const lacas_result *result = solve_between(&self, 0, 1);
            failed = allocations_until_failure < 0;
            allocations_until_failure = -1;
            CU_ASSERT_EQUAL(result->reason == LACAS_REASON_ALLOCATION, failed);
            CU_ASSERT(!failed || result->status == LACAS_NOT_FOUND ||
                      (result->status == LACAS_FEASIBLE && result->path[0] == 0 &&
                       result->path[result->path_length - 1] == 1));
            close_fixture(&self);
        }
    }
}

/* The second search finds the tree, the segments or the corners' lists already there. */
static void check_reuse(random_source *random) {
    test_world *made = random_below(random, 2) == 0 ? world_of_grid(random, 30, 6, true)
                                                    : world_of_segments(random, 300, 12);
    fixture self = {.solver = require(lacas_solver_create()), .options = lacas_default_options()};
    self.options.memory_limit = 1 + random_below(random, 120000);
    const uint64_t fresh = result_digest(solve_world(made, &self.options));
    CU_ASSERT_EQUAL(lacas_solver_set_world(self.solver, &made->world), LACAS_OK);
    (void)solve_between(&self, made->goal, random_below(random, made->count));
    CU_ASSERT_EQUAL(result_digest(solve_between(&self, made->start, made->goal)), fresh);
    CU_ASSERT_EQUAL(result_digest(solve_between(&self, made->start, made->goal)), fresh);
    close_fixture(&self);
    world_free_test(made);
}

TEST(results_do_not_depend_on_earlier_searches) {
    for_all_cases(600, check_reuse);
}

static bool stop_at_second_path(void *context, const lacas_result *result) {
    CU_ASSERT(result->status == LACAS_FEASIBLE && result->path[result->path_length - 1] == 1 &&
              result->lower_bound <= result->cost);
    return ++*(int32_t *)context < 2;
}

TEST(the_improvement_callback_can_stop_the_search) {
    fixture self = open_fixture(LACAS_ALGORITHM_LACAS_STAR, 1000);
    int32_t calls = 0;
    self.options.on_improvement = stop_at_second_path;
    self.options.context = &calls;
    const lacas_result *result = solve_between(&self, 0, 1);
    CU_ASSERT(calls == 2 && result->trace_length == 2 && result->cost < result->first_cost);
    CU_ASSERT(result->status == LACAS_FEASIBLE && result->reason == LACAS_REASON_STOPPED);
    close_fixture(&self);
}

static bool count_down(void *context) {
    return (*(int64_t *)context)-- <= 0;
}

/* Stops at each look at the clock in turn, set-up included, and then solves the same world in full.
 */
TEST(a_search_can_be_stopped_anywhere) {
    fixture self = open_fixture(LACAS_ALGORITHM_AUTO, 20000);
    const lacas_options unlimited = self.options;
    const double optimum = solve_afresh(&self)->cost;
    int64_t stops = 0;
    for (bool stopped = true; stopped; stops += 1 + stops / 8) {
        int64_t left = stops;
        self.options.should_stop = count_down;
        self.options.context = &left;
        const lacas_result *result = solve_afresh(&self);
        stopped = result->reason == LACAS_REASON_STOPPED;
        CU_ASSERT(result->lower_bound <= optimum && (result->status == LACAS_OPTIMAL) != stopped);
        CU_ASSERT(stops > 1 || result->iterations <= 1);
        self.options = unlimited;
        CU_ASSERT_EQUAL(solve_between(&self, 0, 1)->cost, optimum);
    }
    CU_ASSERT(stops > 20);
    self.options.time_limit = 1e-9;
    CU_ASSERT_EQUAL(solve_afresh(&self)->reason, LACAS_REASON_TIME);
    close_fixture(&self);
}

static void check_invalid(const fixture *self, const lacas_result *result, lacas_reason reason) {
    CU_ASSERT(result->status == LACAS_INVALID && result->reason == reason && isnan(result->cost) &&
              result->path_length == 0);
    CU_ASSERT_STRING_EQUAL(lacas_solver_message(self->solver), "no error");
}

TEST(a_bad_instance_is_a_result_with_its_reason) {
    static const double values[] = {NAN, -INFINITY, 1e151, -1e-131, 5e-324};
    fixture self = open_fixture(LACAS_ALGORITHM_AUTO, 11);
    check_invalid(&self, solve_between(&self, -1, 1), LACAS_REASON_BAD_START);
    check_invalid(&self, solve_between(&self, 0, 11), LACAS_REASON_BAD_GOAL);
    check_invalid(&self, solve_between(&self, 0, INT64_C(1) << 32), LACAS_REASON_BAD_GOAL);
    FOR_EACH_VECTOR(vector) {
        self.options.vector = vector;
        for (size_t i = 0; i < 44 * COUNT_OF(values); i++) {
            const bool in_obstacle = i % 44 >= 22;
            double *target =
                (double *)(in_obstacle ? self.made.segments.data : self.made.points.data) + i % 22;
            const double kept = *target;
            *target = values[i / 44];
            check_invalid(&self, solve_afresh(&self),
                          isfinite(*target) ? LACAS_REASON_COORDINATE_RANGE
                          : in_obstacle     ? LACAS_REASON_SEGMENT_NOT_FINITE
                                            : LACAS_REASON_POINT_NOT_FINITE);
            *target = kept;
        }
    }
    self.made.world.point_count = LACAS_MAX_POINTS + 1;
    check_invalid(&self, solve_afresh(&self), LACAS_REASON_TOO_LARGE);
    close_fixture(&self);
}

static int32_t fail_at_last(void *context, int64_t from, int64_t to) {
    return count_down(context) ? -1 : from + to != 1;
}

TEST(misuse_and_oracle_failures_are_errors_with_a_message) {
    fixture self = open_fixture(LACAS_ALGORITHM_LACAS_STAR, 50);
    const lacas_result *result = NULL;
    lacas_world world = self.made.world;
    int64_t answers = 30;
    world.connect = fail_at_last;
    world.context = &answers;
    CU_ASSERT_EQUAL(lacas_solver_set_world(self.solver, &world), LACAS_ERROR_ARGUMENT);
    CU_ASSERT_EQUAL(lacas_solve(self.solver, 0, 1, NULL, &result), LACAS_ERROR_ARGUMENT);
    world.oracle = LACAS_ORACLE_CALLBACK;
    CU_ASSERT(lacas_solver_set_world(self.solver, &world) == LACAS_ERROR_ARGUMENT &&
              strstr(lacas_solver_message(self.solver), "obstacles") != NULL);
    world.segment_count = 0;
    CU_ASSERT_EQUAL(lacas_solver_set_world(self.solver, &world), LACAS_OK);
    CU_ASSERT(lacas_solve(self.solver, 0, 1, &self.options, &result) == LACAS_ERROR_ORACLE &&
              result == NULL && answers == -1);
    self.options.batch_size = 0;
    CU_ASSERT(lacas_solve(self.solver, 0, 1, &self.options, &result) == LACAS_ERROR_ARGUMENT &&
              strstr(lacas_solver_message(self.solver), "batch") != NULL);
    CU_ASSERT_EQUAL(lacas_solve(self.solver, 0, 1, &(lacas_options){0}, &result),
                    LACAS_ERROR_ARGUMENT);
    world.dimensions = LACAS_MAX_DIMENSIONS + 1;
    CU_ASSERT_EQUAL(lacas_solver_set_world(self.solver, &world), LACAS_ERROR_ARGUMENT);
    close_fixture(&self);
}

TEST(recorded_trees_hold_allowed_steps_and_change_nothing) {
    for (int32_t algorithm = 0; lacas_algorithm_name(algorithm) != NULL; algorithm++) {
        fixture self = open_fixture((lacas_algorithm)algorithm, 500);
        self.options.max_iterations = 2000;
        const uint64_t plain = result_digest(solve_afresh(&self));
        self.options.record_tree = true;
        const lacas_result *result = solve_afresh(&self);
        CU_ASSERT(result_digest(result) == plain && result->tree_length >= 2);
        for (int64_t i = 0; i < result->tree_length * self.made.world.segment_count; i++) {
            CU_ASSERT(!segments_meet(
                ((const segment *)result->tree_edges)[i % result->tree_length],
                ((const segment *)self.made.world.segments)[i / result->tree_length]));
        }
        close_fixture(&self);
    }
}
