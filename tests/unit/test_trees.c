/* The k-d trees, against sorting and scanning. */
#include "lattice.h"
#include "solver/search/world.h"
#include "solver/spatial/kd_query.h"
#include "solver/spatial/point_index.h"
#include "worlds.h"

#include <stdlib.h>
#include <string.h>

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

/* The locations that a query around one of them should list. */
typedef struct listing {
    const lacas_world *world;
    int32_t center;
    double reach;
    neighbor *sorted;
    int32_t count;
} listing;

static const double *location_at(const lacas_world *world, int32_t location) {
    return world->points + location * world->dimensions;
}

static void expect(listing *wanted, int32_t other) {
    const lacas_world *world = wanted->world;
    if (other != wanted->center) {
        wanted->sorted[wanted->count++] = (neighbor){
            space_distance_squared(location_at(world, other), location_at(world, wanted->center),
                                   world->dimensions),
            other};
    }
}

static void check_listing(random_source *random, kd_query *query, const listing *wanted) {
    const neighbor *sorted = wanted->sorted;
    const int32_t others = wanted->count;
    const int32_t largest = 1 << random_below(random, 9);
    const double near_reach = wanted->reach * wanted->reach * (1 - 1e-13);
    kd_cursor cursor = KD_CURSOR_START;
    int32_t listed = 0;
    bool is_right = true;
    while (!kd_cursor_is_done(&cursor) && listed <= others) {
        const int32_t fewest = 1 + random_below(random, largest);
        const int32_t most = fewest + random_below(random, largest);
        const ranking found = kd_query_next(query, wanted->center, &cursor, fewest, most);
        for (int32_t i = 0; i < found.count && listed + i < others; i++) {
            is_right &= found.indices[i] == sorted[listed + i].index &&
                        found.keys[i] == sorted[listed + i].squared;
        }
        listed += found.count;
        is_right &=
            found.count <= most && (found.count >= fewest || listed >= others ||
                                    (found.count > 0 && sorted[listed].squared > near_reach));
    }
    CU_ASSERT(is_right);
    CU_ASSERT_EQUAL(listed, others);
    CU_ASSERT_EQUAL(kd_query_within(query, wanted->center, INFINITY).count, others);
    const double radius = others > 0 ? sqrt(sorted[random_below(random, others)].squared) : 1;
    const int32_t within = kd_query_within(query, wanted->center, radius).count;
    CU_ASSERT((within == 0 || sorted[within - 1].squared <= radius * radius) &&
              (within == others || sorted[within].squared > radius * radius));
}

/* Frees the listing. */
static void check_trees(random_source *random, listing wanted) {
    const lacas_world *world = wanted.world;
    const int32_t count = (int32_t)world->point_count;
    arena memory = {0};
    deadline timer = {.due = INFINITY};
    qsort(wanted.sorted, (size_t)wanted.count, sizeof(neighbor), nearer);
    FOR_EACH_VECTOR(vector) {
        kd_tree tree;
        kd_query query;
        extent span;
        arena_reset(&memory, SIZE_MAX / 8);
        CU_ASSERT_EQUAL(world_measure_space(world->points, count, world->dimensions,
                                            LACAS_REASON_POINT_NOT_FINITE, &span,
                                            kernels_for(vector), &timer),
                        LACAS_REASON_FINISHED);
        CU_ASSERT(kd_tree_build(&tree, world->points, count, world->dimensions, &span,
                                kernels_for(vector), &memory, &timer));
        CU_ASSERT(kd_query_create(&query, &tree, wanted.reach, count, &memory, &timer));
        check_listing(random, &query, &wanted);
    }
    arena_free(&memory);
    free(wanted.sorted);
}

static void check_tree_in_plane(random_source *random) {
    test_world *made =
        world_of_segments(random, 1 + random_below(random, 4 << random_below(random, 11)), 4);
    listing wanted = {&made->world, made->start, INFINITY,
                      require(calloc((size_t)made->count, sizeof(neighbor)))};
    for (int32_t i = 0; i < made->count; i++) {
        expect(&wanted, i);
    }
    check_trees(random, wanted);
    world_free_test(made);
}

static void check_tree_on_lattice(random_source *random) {
    const int32_t dimensions = lattice_dimensions(random);
    const int32_t most = 4 << random_below(random, dimensions > 7 ? 8 : 10);
    lattice *made = lattice_create(random, 1 + random_below(random, most), dimensions);
    if (random_below(random, 3) > 0) {
        lattice_limit_steps(random, made);
    }
    listing wanted = {&made->world, made->start, made->max_step,
                      require(calloc((size_t)made->count, sizeof(neighbor)))};
    for (int32_t i = 0; i < made->count; i++) {
        if (lattice_allows(made, made->start, i)) {
            expect(&wanted, i);
        }
    }
    check_trees(random, wanted);
    lattice_free(made);
}

TEST(kd_tree_lists_every_location_in_reach_once_and_in_order) {
    for_all_cases(300, check_tree_in_plane);
    for_all_cases(400, check_tree_on_lattice);
}

static void check_point_index(const lacas_world *world) {
    const int32_t dimensions = world->dimensions;
    arena memory = {0};
    deadline timer = {.due = INFINITY};
    point_index index = {.dimensions = dimensions};
    arena_reset(&memory, SIZE_MAX / 8);
    for (int32_t count = 1; count < world->point_count; count++) {
        CU_ASSERT(point_index_add(&index, location_at(world, count - 1), count - 1, &memory));
        const double *to = location_at(world, count);
        const double least = space_distance_squared(
            to, location_at(world, point_index_nearest(&index, to, &timer)), dimensions);
        const double radius = 1.25 * sqrt(least);
        deque near = {0};
        point_index_within(&index, to, radius, &near, &memory);
        bool is_right = true;
        for (int32_t i = 0; i < count; i++) {
            bool listed = false;
            for (int32_t k = 0; k < near.count && !listed; k++) {
                listed = memcmp(location_at(world, near.items[k]), location_at(world, i),
                                (size_t)dimensions * sizeof *to) == 0;
            }
            const double squared = space_distance_squared(to, location_at(world, i), dimensions);
            is_right &= squared >= least && listed == (squared <= radius * radius);
        }
        CU_ASSERT(is_right);
    }
    arena_free(&memory);
}

static void check_point_indexes(random_source *random) {
    test_world *plane = world_of_segments(random, 2 + random_below(random, 400), 4);
    check_point_index(&plane->world);
    world_free_test(plane);
    const int32_t dimensions = lattice_dimensions(random);
    lattice *space = lattice_create(random, 2 + random_below(random, 150), dimensions);
    check_point_index(&space->world);
    lattice_free(space);
}

TEST(growing_index_finds_the_nearest_and_the_near) {
    for_all_cases(30, check_point_indexes);
}
