/* Random worlds full of ties and degenerate geometry. They are made in integers, and then shifted
 * and scaled into doubles without rounding, so the reference knows every answer. */
#ifndef TESTS_WORLDS_H
#define TESTS_WORLDS_H

#include "harness.h"
#include "polygon_reference.h"
#include "solver/geometry/space.h"

typedef struct test_world {
    spot *spots;
    spot *ends; /* two for each segment */
    int32_t count, segment_count;
    int32_t start, goal;
    double scale;
    uint64_t one_way_seed; /* if not 0, a callback oracle that also forbids steps at random */
    double optimum;        /* set by world_solve */
    lacas_world world;
    spot shift;
    spot *vertices; /* of polygons */
    reference_shapes shapes;
} test_world;

/* An empty world, and what turns its spots and ends into a finished one. */
test_world *new_world(int32_t count, int32_t segment_count);
void finish_world(random_source *random, test_world *made);

/* Its last step alone: the doubles, by `shift` and `scale`. */
void world_convert(test_world *made);
point world_place(const test_world *made, spot at);

test_world *world_of_segments(random_source *random, int32_t count, int32_t segment_count);

/* Forests, lakes, fences and roads, with clearings, towns and far outliers. */
test_world *world_of_landscape(random_source *random, int32_t count, int32_t segment_count);

/* With `corners`, every convex corner is a location too. */
test_world *world_of_grid(random_source *random, int32_t side, int32_t count, bool corners);

/* Polygons and walls of every awkward shape; or a town of simple ones, `across` to a side, that
 * rarely touch. `corners` is as above, and they follow the `count` other locations. */
test_world *world_of_polygons(random_source *random, int32_t figures, int32_t count, bool corners);
test_world *world_of_islands(random_source *random, int32_t across, int32_t count, bool corners);

/* The blocked cells of a grid world as polygons, with the same locations. */
test_world *world_like_grid(random_source *random, const test_world *cells);
bool world_is_on_gap(const test_world *cells, int32_t location);

/* Those of polygons, each once. It needs room for all the vertices and ends. */
int32_t world_list_corners(const test_world *made, spot *corners);

/* Turns a world of segments into a callback world whose steps are often one-way. */
void world_make_one_way(test_world *made, random_source *random);

bool world_allows(const void *world, int32_t from, int32_t to);

/* The reason that a finished search must give. */
lacas_reason world_blocked_end(const test_world *made);

void world_solve(test_world *made);

void world_free_test(test_world *made);

/* Searches with a solver that lives on between calls, as in a batch. */
const lacas_result *solve_query(const lacas_world *world, int32_t start, int32_t goal,
                                const lacas_options *options);
const lacas_result *solve_world(const test_world *made, const lacas_options *options);

/* Asserts that the status, bound, cost and trace suit the true length of the path and the optimum.
 */
void check_claims(const lacas_result *result, double length, double optimum);

/* Asserts that the path is allowed and that every claim and count is true. Needs world_solve. */
void check_result(const test_world *made, const lacas_result *result);

/* The same, and that the search proved the optimum or that there is none. */
void check_proved(const test_world *made, const lacas_result *result);

/* A hash of everything but the timings. */
uint64_t result_digest(const lacas_result *result);

#endif
