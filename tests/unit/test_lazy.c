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
