/* The predicates and the vector filters, against exact integer arithmetic. */
#include "solver/geometry/predicate.h"
#include "solver/spatial/kd_tree.h"
#include "solver/spatial/target_set.h"
#include "solver/worlds/grid/cells.h"
#include "worlds.h"

#include <stdlib.h>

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

/* Every visible member must come through, and a hidden one only in doubt. */
static void check_sweep(const test_world *made, const target_set *set, fan_targets seen,
                        int32_t source, const bool *visible) {
    const segment_index *segments = set->segments;
    const point *points = (const point *)made->world.points;
    const float_point from = frame_point(&segments->view, points[source]);
    const int64_t hidden = segments->vectors->select_targets(&set->boxes, segments, from, 0, &seen);
    CU_ASSERT_EQUAL(hidden + seen.count, made->count);
    segments->vectors->fan(segments, from, &seen, &(deadline){.due = INFINITY});
    int32_t suspect = 0;
    int32_t missing = 0;
    for (int32_t i = 0; i < made->count; i++) {
        missing += visible[i];
    }
    for (int32_t i = 0; i < seen.count; i++) {
        const int32_t item = seen.items[i] < 0 ? ~seen.items[i] : seen.items[i];
        CU_ASSERT(seen.items[i] < 0 || visible[item]);
        CU_ASSERT(i > 200 || segment_index_blocks(segments, (segment){points[source], points[item]},
                                                  &suspect) != visible[item]);
        missing -= visible[item];
    }
    CU_ASSERT_EQUAL(missing, 0);
}

/* Tree order makes cells compact, so that whole ones are hidden. */
static void put_in_tree_order(test_world *made, box bounds, arena *memory, deadline *timer) {
    point *points = (point *)made->world.points;
    spot *spots = require(calloc((size_t)made->count, sizeof *spots));
    kd_tree tree;
    CU_ASSERT(kd_tree_build(&tree, points, made->count, bounds, &portable_kernels, memory, timer));
    for (int32_t i = 0; i < made->count; i++) {
        spots[i] = made->spots[tree.points.indices[i]];
        points[i] = (point){tree.points.x[i], tree.points.y[i]};
    }
    free(made->spots);
    made->spots = spots;
}

static void check_filters(random_source *random, int32_t count, int32_t segment_count) {
    test_world *made = world_of_segments(random, count, segment_count);
    const point *points = (const point *)made->world.points;
    arena memory = {0};
    deadline timer = {.due = INFINITY};
    box bounds;
    arena_reset(&memory, SIZE_MAX / 8);
    CU_ASSERT(portable_kernels.measure(points, count, &bounds));
    put_in_tree_order(made, bounds, &memory, &timer);
    bool *visible = require(ARENA_ARRAY(&memory, bool, count));
    for (int32_t i = 0; i < count; i++) {
        visible[i] = world_allows(made, made->start, i);
    }
    const bool turned = random_below(random, 2) == 0 && !same_point(points[0], points[count - 1]);
    const frame view =
        turned ? frame_of_ellipse(points[0], points[count - 1], 3 * box_longer_side(bounds))
               : frame_around(bounds);
    FOR_EACH_VECTOR(vector) {
        segment_index segments;
        target_set set;
        fan_targets seen;
        CU_ASSERT(segment_index_build(
            &segments,
            (segment_source){(const segment *)made->world.segments, segment_count, view, true},
            kernels_for(vector), &memory, &timer));
        CU_ASSERT(target_set_create(&set, &segments, count, &memory) &&
                  fan_targets_create(&seen, count, &memory));
        for (int32_t i = 0; i < count; i++) {
            target_place(&set.boxes.levels[0], &view, i, points[i], 0, INFINITY);
        }
        CU_ASSERT(target_set_seal(&set, &memory));
        check_sweep(made, &set, seen, made->start, visible);
    }
    arena_free(&memory);
    world_free_test(made);
}

static void check_small_filters(random_source *random) {
    const int32_t count = 1 + random_below(random, 300);
    check_filters(random, count, random_below(random, 80));
}

/* Sizes on both sides of each threshold: horizon, shadows, and levels of cells and of segments. */
static void check_large_filters(random_source *random) {
    static const int32_t counts[] = {400, 1600, 2500, 17000, 34000};
    static const int32_t segment_counts[] = {6, 25, 60, 500, 2500};
    const int32_t count = counts[random_below(random, COUNT_OF(counts))];
    check_filters(random, count,
                  segment_counts[random_below(random, COUNT_OF(segment_counts) - (count > 3000))]);
}

TEST(filters_never_contradict_the_exact_answer) {
    for_all_cases(1500, check_small_filters);
    for_all_cases(60, check_large_filters);
}

static void check_grid_steps(random_source *random) {
    test_world *made = world_of_grid(random, 7, 24, false);
    const point *points = (const point *)made->world.points;
    const grid map = grid_of(&made->world);
    for (int32_t from = 0; from < made->count; from++) {
        for (int32_t to = 0; to < made->count; to++) {
            CU_ASSERT_EQUAL(grid_allows(&map, points[from], points[to]),
                            world_allows(made, from, to));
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
