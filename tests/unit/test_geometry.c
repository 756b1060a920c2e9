/* The predicates and the grid oracle, against exact integer arithmetic. */
#include "solver/geometry/predicate.h"
#include "solver/worlds/grid/cells.h"
#include "worlds.h"

static point scaled(spot at, double scale) {
    return (point){(double)at.x * scale, (double)at.y * scale};
}

/* Four points on one line, or a unit off it, with up to 52 significant bits. */
static void check_nearly_collinear(random_source *random) {
    const int32_t bits = 1 + random_below(random, 25);
    const spot origin = {(int64_t)(random_bits(random) >> (64 - 2 * bits)),
                         -(int64_t)(random_bits(random) >> (64 - bits))};
    const spot along = {random_below(random, 1 << bits),
                        random_below(random, 1 << bits) - (1 << bits) / 2};
    const double scale = ldexp(1, random_below(random, 870) - 430);
    spot spots[4];
    point points[4];
    for (int32_t i = 0; i < 4; i++) {
        const int64_t steps = random_below(random, 2 << bits) - (1 << bits);
        spots[i] = (spot){origin.x + steps * along.x,
                          origin.y + steps * along.y + random_below(random, 5) / 4};
        points[i] = scaled(spots[i], scale);
    }
    CU_ASSERT_EQUAL(orientation(points[0], points[1], points[2]),
                    reference_side(spots[0], spots[1], spots[2]));
    CU_ASSERT_EQUAL(segments_meet((segment){points[0], points[1]}, (segment){points[2], points[3]}),
                    reference_meet(spots[0], spots[1], spots[2], spots[3]));
}

TEST(predicates_match_integer_arithmetic) {
    for_all_cases(200000, check_nearly_collinear);
}

/* Differences of such coordinates are not doubles, so every term of the exact sum counts. */
TEST(orientation_is_exact_across_the_whole_range) {
    const double tiny = LACAS_MIN_COORDINATE;
    const point low = {-LACAS_MAX_COORDINATE, -LACAS_MAX_COORDINATE};
    const point high = {LACAS_MAX_COORDINATE, LACAS_MAX_COORDINATE};
    CU_ASSERT_EQUAL(orientation(low, high, (point){tiny, tiny}), 0);
    CU_ASSERT_EQUAL(orientation(low, high, (point){tiny, nextafter(tiny, 1)}), 1);
    CU_ASSERT_EQUAL(orientation(low, high, (point){nextafter(tiny, 1), tiny}), -1);
    for (int32_t i = 0; i < 64 * 64; i++) {
        const int32_t x = i % 64;
        const int32_t y = i / 64;
        CU_ASSERT_EQUAL(orientation((point){0.5 + x * 0x1p-53, 0.5 + y * 0x1p-53}, (point){12, 12},
                                    (point){24, 24}),
                        (y > x) - (y < x));
    }
}

static void check_grid_steps(random_source *random) {
    test_world *made = world_of_grid(random, 7, 24, false);
    const point *points = (const point *)made->world.points;
    const grid map = grid_of(&made->world);
    for (int32_t from = 0; from < made->count; from++) {
        for (int32_t to = 0; to < made->count; to++) {
            CU_ASSERT_EQUAL(grid_allows(&map, points[from], points[to]),
                            reference_grid_allows(map.cells, map.height, map.width,
                                                  made->spots[from], made->spots[to]));
        }
    }
    world_free_test(made);
}

TEST(grid_oracle_matches_the_rules_cell_by_cell) {
    for_all_cases(600, check_grid_steps);
}

TEST(grid_oracle_tells_a_graze_from_the_slightest_cut) {
    const uint8_t cells[] = {0, 1, 0, 0};
    const grid map = {cells, 2, 2};
    CU_ASSERT(grid_allows(&map, (point){0.1, 0.1}, (point){1.7, 1.7}));
    CU_ASSERT(grid_allows(&map, (point){0.1, nextafter(0.1, 1)}, (point){1.7, 1.7}));
    CU_ASSERT(!grid_allows(&map, (point){nextafter(0.1, 1), 0.1}, (point){1.7, 1.7}));
    CU_ASSERT(!grid_allows(&map, (point){1e-130, 0}, (point){2, 2}));
    CU_ASSERT(!grid_allows(&map, (point){-1e-130, 1}, (point){1, 1}));
    CU_ASSERT(!grid_allows(&map, (point){0, 0}, (point){0, 1e150}));
}
