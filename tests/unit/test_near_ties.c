/* Lattice worlds, turned and nudged in floating point, so that their ties become near misses of a
 * few ulps. No integers hold them: `astar` gives the optimum, and `verify` judges the steps. */
#include "program/worlds/polygons/steps.h"
#include "worlds.h"

#include <stdlib.h>
#include <string.h>

enum { ENDS = 10, QUERIES = 16 };

#define TOLERANCE 1e-11

typedef struct turning {
    point axis, shift;
    double scale, squeeze;
    int32_t nudged; /* one coordinate in so many moves by a few ulps; 0 for none */
} turning;

static turning any_turning(random_source *random) {
    static const double scales[] = {1, 1, 0.1, 0.1, 1e-5, 1e-129, 1e140};
    static const double shifts[] = {0, 0, 1e3, 5e6, 1e13};
    const double lean =
        random_below(random, 4) == 0 ? ldexp(1, -random_below(random, 60)) : random_unit(random);
    turning turn = {{1 / sqrt(1 + lean * lean), lean / sqrt(1 + lean * lean)}};
    turn.scale = scales[random_below(random, COUNT_OF(scales))];
    turn.shift.x = shifts[random_below(random, COUNT_OF(shifts))];
    turn.shift.y = -0.7 * turn.shift.x;
    turn.squeeze = random_below(random, 3) == 0 ? ldexp(1, -random_below(random, 45)) : 1;
    turn.nudged = 4 * random_below(random, 3);
    return turn;
}

static double nudge(random_source *random, const turning *turn, double value) {
    if (turn->nudged > 0 && random_below(random, turn->nudged) == 0) {
        value *= 1 + 0x1p-52 * (random_below(random, 7) - 3);
    }
    return fabs(value) < LACAS_MIN_COORDINATE ? 0 : max_double(min_double(value, 1e150), -1e150);
}

static void turn_spots(random_source *random, const turning *turn, const spot *spots,
                       const double *out, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        const point at = {(double)spots[i].x, (double)spots[i].y * turn->squeeze};
        const double x = at.x * turn->axis.x - at.y * turn->axis.y + turn->shift.x;
        const double y = at.x * turn->axis.y + at.y * turn->axis.x + turn->shift.y;
        ((point *)out)[i].x = nudge(random, turn, x * turn->scale);
        ((point *)out)[i].y = nudge(random, turn, y * turn->scale);
    }
}

static test_world *any_lattice(random_source *random, int32_t count) {
    const int32_t style = random_below(random, 4);
    if (style == 0) {
        test_world *cells = world_of_grid(random, 3 + random_below(random, 6), count, false);
        test_world *made = world_like_grid(random, cells);
        world_free_test(cells);
        return made;
    }
    return style == 1 ? world_of_islands(random, 2 + random_below(random, 2), count, false)
                      : world_of_polygons(random, 1 + random_below(random, 10), count, false);
}

static lacas_solver *solver_in(const lacas_world *world) {
    lacas_solver *solver = require(lacas_solver_create());
    return require(lacas_solver_set_world(solver, world) == LACAS_OK ? solver : NULL);
}

static void add_corners(test_world *made) {
    lacas_solver *solver = solver_in(&made->world);
    const double *corners = NULL;
    int64_t count = 0;
    (void)require(lacas_solver_corners(solver, &corners, &count) == LACAS_OK ? solver : NULL);
    point *points =
        require(realloc((void *)made->world.points, (size_t)(made->count + count) * sizeof(point)));
    memcpy(points + made->count, corners, (size_t)count * sizeof(point));
    made->world.points = (const double *)points;
    made->world.point_count = made->count += (int32_t)count;
    lacas_solver_destroy(solver);
}

/* The vertices stay whole numbers, among which products are exact, but the locations do not. */
static test_world *any_whole_vertices(random_source *random) {
    test_world *cells = world_of_grid(random, 4 + random_below(random, 12), 3 * ENDS, false);
    test_world *made = world_like_grid(random, cells);
    double *coordinates = (double *)made->world.points;
    for (int32_t i = 0; i < 2 * made->count; i++) {
        coordinates[i] = nudge(random, &(turning){.nudged = 3}, round(coordinates[i]));
    }
    world_free_test(cells);
    return made;
}

static test_world *turn_world(random_source *random, test_world *made) {
    const lacas_world *world = &made->world;
    const turning turn = any_turning(random);
    turn_spots(random, &turn, made->spots, world->points, made->count);
    turn_spots(random, &turn, made->ends, world->segments, 2 * world->segment_count);
    turn_spots(random, &turn, made->vertices, world->vertices, world->vertex_count);
    if (random_below(random, 6) == 0) {
        const double far = ldexp(turn.scale, random_below(random, 120));
        ((point *)world->points)[0] =
            (point){nudge(random, &turn, far), nudge(random, &turn, far * random_unit(random))};
    }
    return made;
}

static test_world *any_near_ties(random_source *random) {
    const bool corners = random_below(random, 4) > 0;
    test_world *made = turn_world(random, any_lattice(random, corners ? ENDS : 3 * ENDS));
    if (corners) {
        add_corners(made);
    }
    return made;
}

/* Infinite without a path. */
static double checked_cost(lacas_solver *solver, const edge_list *edges, const int32_t ends[2],
                           lacas_algorithm algorithm) {
    lacas_options options = lacas_default_options();
    options.algorithm = algorithm;
    const lacas_result *result = NULL;
    (void)lacas_solve(solver, ends[0], ends[1], &options, &result);
    const point *points = (const point *)((lacas_result *)require((void *)result))->path_points;
    const int64_t *path = result->path;
    double length = 0;
    CU_ASSERT_EQUAL(result->status, result->path_length > 0 ? LACAS_OPTIMAL : LACAS_NO_SOLUTION);
    for (int64_t i = 1; i < result->path_length; i++) {
        const segment line = {points[i - 1], points[i]};
        CU_ASSERT(polygons_allow(
            edges, (path_step){path[i - 1], path[i], point_coordinates(&line.a),
                               point_coordinates(&line.b), i == 1, i == result->path_length - 1}));
        length += distance(line.a, line.b);
    }
    CU_ASSERT(result->path_length == 0 || fabs(result->cost - length) <= TOLERANCE * length);
    return result->path_length > 0 ? result->cost : INFINITY;
}

static bool costs_agree(double a, double b) {
    return a == b || fabs(a - b) <= TOLERANCE * min_double(a, b);
}

static void check_near_ties(random_source *random) {
    test_world *made =
        random_below(random, 4) == 0 ? any_whole_vertices(random) : any_near_ties(random);
    edge_list *edges = require(edge_list_create(&made->world));
    int32_t queries[QUERIES][2];
    double optima[QUERIES];
    lacas_solver *solver = solver_in(&made->world);
    for (int32_t i = 0; i < QUERIES; i++) {
        queries[i][0] = i % 4 > 0 ? queries[i - 1][0] : random_below(random, ENDS);
        queries[i][1] = random_below(random, i % 4 == 3 ? made->count : ENDS);
        optima[i] = checked_cost(solver, edges, queries[i], LACAS_ALGORITHM_ASTAR);
    }
    /* The first round shares nothing. */
    for (lacas_index index = LACAS_INDEX_NONE; index <= LACAS_INDEX_LABELS; index++) {
        lacas_plan plan = lacas_default_plan();
        plan.index = index;
        plan.query_count = 1 << 24;
        plan.start_count = plan.goal_count = random_below(random, 2) << 12;
        lacas_shared *shared = require(lacas_shared_create(&plan));
        CU_ASSERT(index == LACAS_INDEX_NONE ||
                  lacas_solver_share(solver, shared, NULL) == LACAS_OK);
        for (int32_t i = 0; i < QUERIES; i++) {
            CU_ASSERT(costs_agree(checked_cost(solver, edges, queries[i], LACAS_ALGORITHM_AUTO),
                                  optima[i]));
        }
        CU_ASSERT_EQUAL(lacas_solver_set_world(solver, &made->world), LACAS_OK);
        lacas_shared_destroy(shared);
    }
    lacas_solver_destroy(solver);
    free(edges);
    world_free_test(made);
}

TEST(every_index_agrees_with_astar_on_near_ties) {
    for_all_cases(200, check_near_ties);
}

/* With so many segments for its locations, `auto` searches from both ends. */
static void check_near_ties_among_segments(random_source *random) {
    const int32_t count = 20 + random_below(random, 300);
    const int32_t segments = count / 20 + 1 + random_below(random, 30);
    test_world *made = turn_world(random, world_of_segments(random, count, segments));
    edge_list *edges = require(edge_list_create(&made->world));
    lacas_solver *solver = solver_in(&made->world);
    for (int32_t i = 0; i < QUERIES / 4; i++) {
        const int32_t ends[] = {random_below(random, count), random_below(random, count)};
        CU_ASSERT(costs_agree(checked_cost(solver, edges, ends, LACAS_ALGORITHM_AUTO),
                              checked_cost(solver, edges, ends, LACAS_ALGORITHM_ASTAR)));
    }
    lacas_solver_destroy(solver);
    free(edges);
    world_free_test(made);
}

TEST(auto_agrees_with_astar_on_near_ties_among_segments) {
    for_all_cases(600, check_near_ties_among_segments);
}
