/* Each algorithm's guarantee in any dimension, with one-way oracles, gaps and step limits. */
#include "lattice.h"
#include "solver/base/numbers.h"

#include <math.h>

static lattice *small_lattice(random_source *random, int32_t most) {
    const int32_t dimensions = lattice_dimensions(random);
    lattice *made = lattice_create(random, 2 + random_below(random, most), dimensions);
    lattice_use_callback(random, made, random_below(random, 3) == 0);
    if (random_below(random, 3) > 0) {
        lattice_limit_steps(random, made);
    }
    lattice_solve(made);
    return made;
}

/* The callback is asked about nothing ahead of need, so it must see just the calls that count. */
static const lacas_result *search_counted(random_source *random, lattice *made,
                                          lacas_options options) {
    const lacas_result *result = random_below(random, 4) == 0
                                     ? lattice_search_everywhere(made, options)
                                     : lattice_search(made, &options);
    CU_ASSERT_EQUAL(result->connect_calls, made->questions.pairs);
    return result;
}

static void check_complete(const lattice *made, const lacas_result *result) {
    lattice_check_result(made, result);
    CU_ASSERT_EQUAL(result->status, made->start == made->goal ? LACAS_OPTIMAL
                                    : isinf(made->optimum)    ? LACAS_NO_SOLUTION
                                                              : LACAS_FEASIBLE);
}

static void check_lacas(random_source *random) {
    static const int64_t batch_sizes[] = {1, 2, 3, 10, 1000};
    static const double gaps[] = {0, 0, 0, 1e-12, 0.02, 0.25, 3};
    lattice *made = small_lattice(random, 70);
    for (lacas_algorithm algorithm = LACAS_ALGORITHM_LACAS; algorithm <= LACAS_ALGORITHM_LACAT_STAR;
         algorithm++) {
        lacas_options options = lattice_options(made, algorithm);
        options.order = (lacas_order)random_below(random, 2);
        options.reinsert = random_below(random, 2);
        options.rolling = random_below(random, 2);
        options.batch_size = batch_sizes[random_below(random, COUNT_OF(batch_sizes))];
        options.gap = gaps[random_below(random, COUNT_OF(gaps))];
        const lacas_result *result = search_counted(random, made, options);
        if (algorithm >= LACAS_ALGORITHM_LACAS_STAR) {
            lattice_check_proved(made, result, options.gap);
        } else {
            check_complete(made, result);
        }
    }
    lattice_free(made);
}

TEST(lacas_is_complete_and_its_stars_optimal_in_any_dimension) {
    for_all_cases(300, check_lacas);
}

static void check_baselines(random_source *random) {
    static const lacas_algorithm complete[] = {LACAS_ALGORITHM_GBFS, LACAS_ALGORITHM_DFS,
                                               LACAS_ALGORITHM_PE};
    lattice *made = small_lattice(random, 80);
    lattice_check_proved(
        made, search_counted(random, made, lattice_options(made, LACAS_ALGORITHM_ASTAR)), 0);
    for (size_t i = 0; i < COUNT_OF(complete); i++) {
        check_complete(made, search_counted(random, made, lattice_options(made, complete[i])));
        CU_ASSERT(made->world.symmetric || made->questions.repeats == 0);
    }
    const lacas_result *result =
        search_counted(random, made, lattice_options(made, LACAS_ALGORITHM_DRRT));
    lattice_check_result(made, result);
    CU_ASSERT(isinf(made->optimum) ? result->status == LACAS_NOT_FOUND : result->path_length > 0);
    lattice_free(made);
}

TEST(complete_baselines_find_a_path_in_any_dimension) {
    for_all_cases(300, check_baselines);
}

/* A rule under which only near locations are successors. */
typedef struct nearness {
    lattice_rule *rule;
    int64_t neighbors, squared;
} nearness;

static bool allows_if_near(const lattice *made, int32_t from, int32_t to) {
    const nearness *near = made->obstacles;
    const int64_t squared = lattice_squared(made, from, to);
    if (squared > near->squared || !near->rule(made, from, to)) {
        return false;
    }
    int64_t nearer = 0;
    for (int32_t i = 0; i < made->count; i++) {
        const int64_t other = lattice_squared(made, from, i);
        nearer += i != from && (other < squared || (other == squared && i < to));
    }
    return nearer < near->neighbors;
}

static void check_near_successors(random_source *random) {
    static const lacas_algorithm algorithms[] = {LACAS_ALGORITHM_ASTAR_K, LACAS_ALGORITHM_ASTAR_R,
                                                 LACAS_ALGORITHM_GBFS_K, LACAS_ALGORITHM_GBFS_R};
    lattice *made = small_lattice(random, 45);
    /* Neighbours are ranked in doubles, which must then be exact. */
    for (int32_t i = 0; i < 4 && made->start != made->goal && made->side < 1000; i++) {
        const int64_t squared =
            lattice_squared(made, made->start, random_below(random, made->count));
        lacas_options options = lattice_options(made, algorithms[i]);
        options.neighbors = 1 + random_below(random, 16);
        options.radius = made->scale * sqrt((double)squared + 0.5);
        nearness near = {made->rule, i % 2 == 0 ? options.neighbors : INT64_MAX,
                         i % 2 == 0 ? INT64_MAX : squared};
        lattice limited = *made;
        limited.rule = allows_if_near;
        limited.obstacles = &near;
        lattice_solve(&limited);
        const lacas_result *result = search_counted(random, made, options);
        lattice_check_result(&limited, result);
        CU_ASSERT_EQUAL(result->status, isinf(limited.optimum) ? LACAS_NOT_FOUND : LACAS_FEASIBLE);
        CU_ASSERT(i >= 2 || !(result->cost > limited.optimum * (1 + 1e-11)));
    }
    lattice_free(made);
}

TEST(near_successors_search_their_own_graph_in_any_dimension) {
    for_all_cases(150, check_near_successors);
}
