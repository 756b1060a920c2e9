/* `auto` with a callback, against Dijkstra in integers. */
#include "lattice.h"
#include "solver/base/numbers.h"

#include <math.h>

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
