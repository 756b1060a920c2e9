/* The checker of `verify`, against the reference. */
#include "program/worlds/polygons/steps.h"
#include "worlds.h"

#include <stdlib.h>

static void check_steps(random_source *random) {
    const int32_t figures = random_below(random, 20) == 0 ? 40 : 1 + random_below(random, 5);
    test_world *made = world_of_polygons(random, figures, 12, true);
    edge_list *list = require(edge_list_create(&made->world));
    const point *points = (const point *)made->world.points;
    for (int32_t i = 0; i < 150; i++) {
        const int32_t from = random_below(random, made->count);
        const int32_t to = random_below(random, made->count);
        const path_step step = {
            from,       to,        point_coordinates(&points[from]), point_coordinates(&points[to]),
            i % 3 == 0, i % 4 == 0};
        CU_ASSERT_EQUAL(polygons_allow(list, step),
                        reference_shapes_allow(&made->shapes, made->spots[from], step.from_is_end,
                                               made->spots[to], step.to_is_end));
    }
    free(list);
    world_free_test(made);
}

TEST(verify_judges_steps_among_polygons_as_the_reference_does) {
    for_all_cases(600, check_steps);
}

/* The two kinds differ only for a location that lies on a diagonal gap itself. */
static void check_references(random_source *random) {
    test_world *cells = world_of_grid(random, 7, 10, true);
    test_world *made = world_like_grid(random, cells);
    for (int32_t i = 0; i < 60; i++) {
        const int32_t from = random_below(random, made->count);
        const int32_t to = random_below(random, made->count);
        CU_ASSERT(world_is_on_gap(cells, from) || world_is_on_gap(cells, to) ||
                  world_allows(made, from, to) == world_allows(cells, from, to));
    }
    world_free_test(made);
    world_free_test(cells);
}

TEST(the_references_for_polygons_and_grids_agree) {
    for_all_cases(200, check_references);
}
