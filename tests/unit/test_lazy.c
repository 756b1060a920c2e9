/* `auto` with a callback, against Dijkstra in integers. */
#include "lattice.h"
#include "program/scenario/scenario.h"
#include "solver/base/numbers.h"
#include "solver/geometry/predicate.h"

#include <math.h>
#include <stdlib.h>

static lattice *callback_lattice(random_source *random, int32_t count) {
    lattice *made = lattice_create(random, count, lattice_dimensions(random));
    lattice_use_callback(random, made, random_below(random, 2) == 0);
    if (random_below(random, 2) == 0) {
        lattice_limit_steps(random, made);
    }
    if (random_below(random, 2) == 0) {
        made->world.connect_pairs = lattice_ask_pairs;
        made->world.connect = random_below(random, 2) == 0 ? NULL : made->world.connect;
    }
    lattice_solve(made);
    return made;
}

static void check_gaps_on(random_source *random, lattice *made) {
    static const double gaps[] = {1e-13, 1e-3, 0.02, 0.1, 0.25, 3};
    lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
    for (int32_t i = 0; i < 2; i++) {
        const lacas_result *result = random_below(random, 4) == 0
                                         ? lattice_search_everywhere(made, options)
                                         : lattice_search(made, &options);
        lattice_check_proved(made, result, options.gap);
        CU_ASSERT(result->connect_calls == made->questions.pairs && made->questions.repeats == 0);
        options.gap = gaps[random_below(random, COUNT_OF(gaps))];
    }
    lattice_free(made);
}

static void check_small(random_source *random) {
    check_gaps_on(random, callback_lattice(random, 2 + random_below(random, 90)));
}

static void check_large(random_source *random) {
    check_gaps_on(random, callback_lattice(random, 300 + random_below(random, 400)));
}

TEST(the_lazy_proof_is_right_and_asks_no_pair_twice) {
    for_all_cases(800, check_small);
    for_all_cases(20, check_large);
}

static void check_limits(random_source *random) {
    lattice *made = callback_lattice(random, 2 + random_below(random, 150));
    lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
    const int64_t iterations = lattice_search(made, &options)->iterations;
    for (int32_t i = 0; i < 4; i++) {
        options.gap = i == 3 ? 0.05 : 0;
        options.max_iterations =
            i > 0 ? 1 + random_below(random, (int32_t)iterations + 1) : LACAS_NO_LIMIT;
        options.memory_limit = i > 0 ? LACAS_NO_LIMIT : 1 + random_below(random, 200000);
        lattice_check_result(made, lattice_search(made, &options));
    }
    lattice_free(made);
}

TEST(a_lazy_proof_that_is_cut_short_has_true_bounds) {
    for_all_cases(200, check_limits);
}

/* What a query gives in a world that nothing else has used. */
static lacas_result alone(lattice *made, const lacas_options *options) {
    lattice_solve(made);
    const lacas_result *result = lattice_search(made, options);
    lattice_check_proved(made, result, 0);
    return *result;
}

static void check_recall(random_source *random) {
    lattice *made = callback_lattice(random, 2 + random_below(random, 90));
    const lacas_options options = lattice_options(made, LACAS_ALGORITHM_AUTO);
    const bool is_roomy = random_below(random, 2) == 0;
    lacas_plan plan = lacas_default_plan();
    plan.query_count = 8;
    plan.index_limit = is_roomy ? plan.index_limit : 32 + random_below(random, 4000);
    lacas_shared *shared = require(lacas_shared_create(&plan));
    lacas_solver *solver = require(lacas_solver_create());
    CU_ASSERT(lacas_solver_set_world(solver, &made->world) == LACAS_OK &&
              lacas_solver_share(solver, shared, &options) == LACAS_OK);
    for (int32_t query = 0; query < 4; query++) {
        made->start = random_below(random, made->count);
        const lacas_result wanted = alone(made, &options);
        for (int32_t again = 0; again < 2; again++) {
            const int64_t before = made->questions.pairs;
            const lacas_result *result = NULL;
            CU_ASSERT_FATAL(lacas_solve(solver, made->start, made->goal, &options, &result) ==
                            LACAS_OK);
            CU_ASSERT(result->status == wanted.status &&
                      result->lower_bound == wanted.lower_bound &&
                      result->connect_calls == wanted.connect_calls);
            CU_ASSERT(!is_roomy || !again || made->questions.pairs == before);
        }
    }
    lacas_solver_destroy(solver);
    lacas_shared_destroy(shared);
    lattice_free(made);
}

TEST(queries_share_the_answers_of_a_lazy_oracle) {
    for_all_cases(150, check_recall);
}

static int32_t is_next(void *context, int64_t from, int64_t to) {
    (void)context;
    return to == from + 1;
}

static int32_t is_not_straight(void *context, int64_t from, int64_t to) {
    return from != 0 || to != *(const int64_t *)context - 1;
}

/* It is called in proportion to the work done, and so bounds that without a clock. */
static bool has_worked_long(void *context) {
    return --*(int64_t *)context < 0;
}

/* From the first of many locations on a line to the last. */
static lacas_result search_line(lacas_connect_function *connect, int64_t count, double spacing,
                                lacas_options options) {
    point *points = require(calloc((size_t)count, sizeof *points));
    for (int64_t i = 0; i < count; i++) {
        points[i] = (point){(double)i * spacing, (double)i * spacing * 0.7};
    }
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_CALLBACK;
    world.points = (const double *)points;
    world.point_count = count;
    world.connect = connect;
    world.context = &count;
    int64_t looks_left = count;
    options.should_stop = has_worked_long;
    options.context = &looks_left;
    lacas_solver *solver = require(lacas_solver_create());
    const lacas_result *result = NULL;
    (void)lacas_solver_set_world(solver, &world);
    (void)lacas_solve(solver, 0, count - 1, &options, &result);
    const lacas_result copy = *(const lacas_result *)require((void *)result);
    lacas_solver_destroy(solver);
    free(points);
    return copy;
}

TEST(ties_along_a_line_take_no_quadratic_work) {
    lacas_options options = lacas_default_options();
    CU_ASSERT(search_line(is_not_straight, 30000, 0, options).status == LACAS_OPTIMAL);
    options.max_step = 10;
    CU_ASSERT(search_line(is_next, 10000, 7, options).status == LACAS_OPTIMAL);
}

TEST(the_widest_gap_needs_a_lower_bound_above_zero) {
    static const double points[] = {0, 0, 1e-130, 0, 0, 0};
    static const lacas_algorithm chosen[] = {LACAS_ALGORITHM_AUTO, LACAS_ALGORITHM_LACAS_STAR};
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_CALLBACK;
    world.points = points;
    world.point_count = 3;
    world.connect = is_next;
    lacas_options options = lacas_default_options();
    options.gap = 1e300;
    lacas_solver *solver = require(lacas_solver_create());
    (void)lacas_solver_set_world(solver, &world);
    for (size_t i = 0; i < COUNT_OF(chosen); i++) {
        const lacas_result *result = NULL;
        options.algorithm = chosen[i];
        CU_ASSERT_FATAL(lacas_solve(solver, 0, 2, &options, &result) == LACAS_OK);
        CU_ASSERT(result->cost == 2e-130 && result->lower_bound > 0);
    }
    lacas_solver_destroy(solver);
}

/* A scenario's segments as a black box, with an end that it may shut in. */
typedef struct black_box {
    scenario_instance made;
    int64_t shut_in;
    int64_t batches;
} black_box;

static int32_t misses_segments(void *context, int64_t from, int64_t to) {
    const black_box *self = context;
    const point *points = (const point *)self->made.world.points;
    const segment *walls = (const segment *)self->made.world.segments;
    for (int64_t i = 0; i < self->made.world.segment_count; i++) {
        if (segments_meet(walls[i], (segment){points[from], points[to]})) {
            return 0;
        }
    }
    return from != self->shut_in && to != self->shut_in;
}

static int32_t pairs_miss_segments(void *context, const int64_t *from, const int64_t *to,
                                   int64_t count, uint8_t *allowed) {
    ((black_box *)context)->batches++;
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = (uint8_t)misses_segments(context, from[i], to[i]);
    }
    return 0;
}

static lacas_result search_black_box(black_box *self, bool in_pairs, double gap) {
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_CALLBACK;
    world.points = self->made.world.points;
    world.point_count = self->made.world.point_count;
    world.connect = misses_segments;
    world.connect_pairs = in_pairs ? pairs_miss_segments : NULL;
    world.context = self;
    lacas_options options = lacas_default_options();
    options.gap = gap;
    lacas_solver *solver = require(lacas_solver_create());
    const lacas_result *result = NULL;
    (void)lacas_solver_set_world(solver, &world);
    (void)lacas_solve(solver, self->made.start, self->made.goal, &options, &result);
    const lacas_result copy = *(const lacas_result *)require((void *)result);
    lacas_solver_destroy(solver);
    return copy;
}

TEST(a_lazy_oracle_is_asked_little) {
    black_box self = {.shut_in = -1};
    int64_t singly = 0;
    int64_t in_pairs = 0;
    int64_t with_gap = 0;
    int64_t first = 0;
    for (int64_t i = 0; i < 4; i++) {
        CU_ASSERT_FATAL(scenario_make(&(scenario_request){0, 7, SCENARIO_DEFAULT, SCENARIO_DEFAULT},
                                      i, &self.made));
        const lacas_result proof = search_black_box(&self, false, 0);
        CU_ASSERT(proof.status == LACAS_OPTIMAL);
        singly += proof.connect_calls;
        first += proof.first_connect_calls;
        in_pairs += search_black_box(&self, true, 0).connect_calls;
        with_gap += search_black_box(&self, false, 0.25).connect_calls;
    }
    CU_ASSERT(50 * self.batches <= in_pairs && 5 * in_pairs <= 6 * singly);
    CU_ASSERT(10 * with_gap <= singly && 5 * first <= singly);
    for (int32_t end = 0; end < 2; end++) {
        self.shut_in = end == 0 ? self.made.start : self.made.goal;
        const lacas_result result = search_black_box(&self, false, 0);
        CU_ASSERT(result.status == LACAS_NO_SOLUTION &&
                  result.connect_calls <= 6 * self.made.world.point_count);
    }
    scenario_instance_free(&self.made);
}
