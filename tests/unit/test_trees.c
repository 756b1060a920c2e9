/* The k-d trees, against sorting and scanning. */
#include "solver/spatial/kd_query.h"
#include "solver/spatial/point_index.h"
#include "worlds.h"

#include <stdlib.h>

typedef struct neighbor {
    double squared;
    int32_t index;
} neighbor;

static int nearer(const void *first, const void *second) {
    const neighbor *a = first;
    const neighbor *b = second;
    return a->squared != b->squared ? (a->squared > b->squared) - (a->squared < b->squared)
                                    : a->index - b->index;
}

static void check_listing(random_source *random, kd_query *query, const point *points,
                          int32_t center, const neighbor *sorted) {
    const int32_t others = query->tree->count - 1;
    const int32_t largest = 1 << random_below(random, 9);
    kd_cursor cursor = KD_CURSOR_START;
    int32_t listed = 0;
    for (bool more = true; more && listed <= others;) {
        const int32_t fewest = 1 + random_below(random, largest);
        const int32_t most = fewest + random_below(random, largest);
        const ranking found = kd_query_next(query, points[center], center, &cursor, fewest, most);
        CU_ASSERT(found.count <= most && (found.count >= fewest || listed + found.count == others));
        for (int32_t i = 0; i < found.count && listed + i < others; i++) {
            CU_ASSERT(found.indices[i] == sorted[listed + i].index &&
                      found.keys[i] == sorted[listed + i].squared);
        }
        listed += found.count;
        more = found.count > 0;
    }
    CU_ASSERT_EQUAL(listed, others);
    const double radius = others > 0 ? sqrt(sorted[random_below(random, others)].squared) : 1;
    const int32_t within = kd_query_within(query, points[center], center, radius).count;
    CU_ASSERT((within == 0 || sorted[within - 1].squared <= radius * radius) &&
              (within == others || sorted[within].squared > radius * radius));
}

static void check_kd_tree(random_source *random) {
    test_world *made =
        world_of_segments(random, 1 + random_below(random, 4 << random_below(random, 11)), 4);
    const point *points = (const point *)made->world.points;
    arena memory = {0};
    deadline timer = {.due = INFINITY};
    arena_reset(&memory, SIZE_MAX / 8);
    neighbor *sorted = require(ARENA_ARRAY(&memory, neighbor, made->count));
    for (int32_t i = 0; i < made->count - 1; i++) {
        const int32_t other = i + (i >= made->start);
        sorted[i] = (neighbor){distance_squared(points[other], points[made->start]), other};
    }
    qsort(sorted, (size_t)made->count - 1, sizeof *sorted, nearer);
    FOR_EACH_VECTOR(vector) {
        kd_tree tree;
        kd_query query;
        box bounds;
        CU_ASSERT(kernels_for(vector)->measure(points, made->count, &bounds));
        CU_ASSERT(kd_tree_build(&tree, points, made->count, bounds, kernels_for(vector), &memory,
                                &timer));
        CU_ASSERT(kd_query_create(&query, &tree, made->count, &memory));
        check_listing(random, &query, points, made->start, sorted);
    }
    arena_free(&memory);
    world_free_test(made);
}

TEST(kd_tree_lists_every_location_once_and_in_order) {
    for_all_cases(400, check_kd_tree);
}

static void check_point_index(random_source *random) {
    test_world *made = world_of_segments(random, 2 + random_below(random, 400), 4);
    const point *points = (const point *)made->world.points;
    arena memory = {0};
    point_index index = {0};
    arena_reset(&memory, SIZE_MAX / 8);
    for (int32_t count = 1; count < made->count; count++) {
        CU_ASSERT(point_index_add(&index, points[count - 1], count - 1, &memory));
        const point to = points[count];
        const double found = distance(to, points[point_index_nearest(&index, to)]);
        deque near = {0};
        point_index_within(&index, to, 2 * found, &near, &memory);
        for (int32_t i = 0; i < count; i++) {
            bool listed = false;
            for (int32_t k = 0; k < near.count; k++) {
                listed |= same_point(points[near.items[k]], points[i]);
            }
            CU_ASSERT(distance(to, points[i]) >= found &&
                      listed == (distance_squared(to, points[i]) <= (2 * found) * (2 * found)));
        }
    }
    arena_free(&memory);
    world_free_test(made);
}

TEST(growing_index_finds_the_nearest_and_the_near) {
    for_all_cases(30, check_point_index);
}
