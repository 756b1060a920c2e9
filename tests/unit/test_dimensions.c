/* Each algorithm's guarantee in any dimension, with one-way oracles, gaps and step limits. */
#include "lattice.h"
#include "worlds.h"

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

static void check_limits(random_source *random) {
    lattice *made = small_lattice(random, 60);
    lacas_options options = lattice_options(
        made, (lacas_algorithm)(LACAS_ALGORITHM_LACAS + random_below(random, LACAS_ALGORITHM_PE)));
    options.gap = 0.1 * random_below(random, 2);
    options.max_iterations = 1 + random_below(random, 300);
    options.radius = made->scale * (double)made->side;
    const uint64_t digest = result_digest(lattice_search(made, &options));
    const lacas_result *result = NULL;
    options.memory_limit = 1;
    do {
        result = lattice_search(made, &options);
        lattice_check_result(made, result);
        options.memory_limit += 64 + options.memory_limit / 4;
    } while (result->reason == LACAS_REASON_MEMORY);
    CU_ASSERT_EQUAL(result_digest(result), digest);
    lattice_free(made);
}

TEST(limits_leave_true_results_in_any_dimension) {
    for_all_cases(200, check_limits);
}

static bool count_look_at_clock(void *looks) {
    ++*(int64_t *)looks;
    return false;
}

/* A cube of locations one apart, with the goal out of reach, so that every search lists them all.
 * The clock is read once in a fixed amount of work, which would grow as the square of their number.
 */
TEST(work_follows_the_neighbourhood_within_the_longest_step) {
    enum { SIDE = 16, COUNT = SIDE * SIDE * SIDE, ARCS = 6 * SIDE * SIDE * (SIDE - 1) };
    static double points[COUNT + 1][3] = {[COUNT] = {-1, -1, -1}};
    for (int32_t i = 0; i < COUNT; i++) {
        for (int32_t axis = 0, rest = i; axis < 3; axis++, rest /= SIDE) {
            points[i][axis] = rest % SIDE;
        }
    }
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_BOXES;
    world.dimensions = 3;
    world.points = points[0];
    world.point_count = COUNT + 1;
    lacas_options options = lacas_default_options();
    options.max_step = 1;
    options.radius = 100;
    options.should_stop = count_look_at_clock;
    for (options.algorithm = LACAS_ALGORITHM_LACAS; options.algorithm <= LACAS_ALGORITHM_PE;
         options.algorithm++) {
        int64_t looks = 0;
        options.context = &looks;
        const lacas_result *result = solve_query(&world, 0, COUNT, &options);
        CU_ASSERT(result->reason == LACAS_REASON_FINISHED && result->path_length == 0);
        CU_ASSERT(result->connect_calls >= COUNT - 1 && result->connect_calls <= ARCS);
        CU_ASSERT(looks < COUNT / 10);
    }
}
