/* The sampling planners among boxes, in any dimension. */
#include "lattice.h"
#include "solver/geometry/cuboid.h"
#include "solver/search/baselines/informed_set.h"
#include "worlds.h"

#include <stdlib.h>

/* Sampled points are not integers, so the exact predicates, tested elsewhere, judge the steps. */
static bool is_allowed(const lacas_world *world, const double *step, double max_step) {
    const int32_t dimensions = world->dimensions;
    bool is_clear = space_is_within(step, step + dimensions, dimensions, max_step);
    for (int64_t i = 0; i < world->box_count; i++) {
        is_clear &= !step_meets_cuboid(step, step + dimensions, world->boxes + 2 * i * dimensions,
                                       dimensions);
    }
    return is_clear;
}

static void check_steps(const lacas_world *world, const lacas_result *result, double max_step) {
    const int32_t dimensions = world->dimensions;
    bool all_allowed = true;
    double length = 0;
    for (int64_t i = 0; i + 1 < result->path_length; i++) {
        const double *step = result->path_points + i * dimensions;
        all_allowed &= is_allowed(world, step, max_step);
        length += space_distance(step, step + dimensions, dimensions);
    }
    for (int64_t i = 0; i < result->tree_length; i++) {
        all_allowed &= is_allowed(world, result->tree_edges + 2 * i * dimensions, max_step);
    }
    CU_ASSERT(all_allowed);
    check_claims(result, length, result->path_length > 0 ? length : INFINITY);
}

/* Boxes that are narrow along two axes only, since others would rarely be met. */
static void add_posts(random_source *random, lattice *made, int32_t count) {
    const int32_t dimensions = made->dimensions;
    double *boxes = require(calloc(2 * (size_t)count * (size_t)dimensions, sizeof *boxes));
    for (double *low = boxes; low < boxes + 2 * count * dimensions; low += 2 * dimensions) {
        for (int32_t axis = 0; axis < dimensions; axis++) {
            const int64_t at = axis < 2 ? random_below(random, (int32_t)made->side + 1) : 0;
            low[axis] = lattice_place(made, at);
            low[dimensions + axis] = lattice_place(made, at + made->side / (axis < 2 ? 4 : 1));
        }
    }
    made->obstacles = boxes;
    made->world.oracle = LACAS_ORACLE_BOXES;
    made->world.boxes = boxes;
    made->world.box_count = count;
}

static void check_samplers(random_source *random) {
    const int32_t dimensions = lattice_dimensions(random);
    lattice *made = lattice_create(random, 2 + random_below(random, 20), dimensions);
    add_posts(random, made, 1 + random_below(random, 4));
    if (random_below(random, 3) > 0) {
        lattice_limit_steps(random, made);
    }
    for (lacas_algorithm algorithm = LACAS_ALGORITHM_RRT;
         algorithm <= LACAS_ALGORITHM_INFORMED_RRT_STAR; algorithm++) {
        lacas_options options = lattice_options(made, algorithm);
        options.max_iterations = 80;
        options.record_tree = true;
        options.memory_limit = 1 << 18; /* RRT-Connect may take any number of steps at once */
        options.step = made->scale * (double)made->side * (0.2 + 3 * random_unit(random));
        const lacas_result *result = lattice_search_everywhere(made, options);
        check_steps(&made->world, result, made->max_step);
        CU_ASSERT(result->path_length == 0 ||
                  (result->path[0] == made->start &&
                   result->path[result->path_length - 1] == made->goal));
    }
    lattice_free(made);
}

TEST(samplers_keep_clear_of_boxes_and_within_the_longest_step) {
    for_all_cases(100, check_samplers);
}

/* A wall across the unit cube, round which the shortest way is 1. From `wide_axes` on, all
 * locations lie at 0.5. */
static const lacas_result *go_round_wall(int32_t dimensions, int32_t wide_axes,
                                         const lacas_options *options) {
    double points[4 * LACAS_MAX_DIMENSIONS];
    double wall[2 * LACAS_MAX_DIMENSIONS];
    for (int32_t axis = 0; axis < dimensions; axis++) {
        points[axis] = axis == 0 ? 0.1 : 0.5;
        points[dimensions + axis] = axis == 0 ? 0.9 : 0.5;
        points[2 * dimensions + axis] = axis < wide_axes ? 0 : 0.5;
        points[3 * dimensions + axis] = axis < wide_axes ? 1 : 0.5;
        wall[axis] = axis == 0 ? 0.5 : axis == 1 ? 0.2 : -1;
        wall[dimensions + axis] = axis == 0 ? 0.5 : axis == 1 ? 0.8 : 2;
    }
    lacas_world world = lacas_default_world();
    world.oracle = LACAS_ORACLE_BOXES;
    world.dimensions = dimensions;
    world.points = points;
    world.point_count = 4;
    world.boxes = wall;
    world.box_count = 1;
    const lacas_result *result = solve_query(&world, 0, 1, options);
    check_steps(&world, result, options->max_step);
    CU_ASSERT(result->status == LACAS_FEASIBLE && result->cost > 1);
    return result;
}

TEST(samplers_find_a_way_in_space_and_informed_rrt_star_converges) {
    lacas_options options = lacas_default_options();
    options.max_iterations = 3000;
    options.step = 1;
    options.max_step = 0.25;
    for (options.algorithm = LACAS_ALGORITHM_RRT;
         options.algorithm <= LACAS_ALGORITHM_INFORMED_RRT_STAR; options.algorithm++) {
        (void)go_round_wall(7, 7, &options);
    }
    options.algorithm = LACAS_ALGORITHM_INFORMED_RRT_STAR;
    options.max_step = INFINITY;
    CU_ASSERT(go_round_wall(3, 3, &options)->cost < 1.05);
    CU_ASSERT(go_round_wall(5, 2, &options)->cost < 1.02);
    options.gap = 0.4;
    const lacas_result *result = go_round_wall(3, 3, &options);
    CU_ASSERT(result->reason == LACAS_REASON_GAP && result->cost <= 1.4 * result->lower_bound);
}

/* In a uniform ball of d dimensions, the d-th power of the radius averages 1/2, and the square of
 * any coordinate 1/(d + 2). */
static void check_spheroid(int32_t dimensions) {
    enum { SAMPLES = 2000 };
    double ends[2 * LACAS_MAX_DIMENSIONS];
    shared_world world = {0};
    search task = {.world = &world, .coordinates = ends, .dimensions = dimensions, .goal = 1};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        ends[axis] = (axis % 2 == 0 ? 3 : -3) / sqrt(dimensions);
        ends[dimensions + axis] = -ends[axis];
        world.span.low[axis] = -10;
        world.span.high[axis] = 10;
    }
    task.best = 10; /* so the radii are 5 and 4 */
    informed_set set;
    informed_set_create(&set, &task);
    double powers = 0;
    double squares = 0;
    for (int32_t i = 0; i < SAMPLES; i++) {
        double sample[LACAS_MAX_DIMENSIONS];
        CU_ASSERT(informed_set_sample(&set, sample));
        double ahead = 0;
        double squared = 0;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            ahead += sample[axis] * ends[axis] / 3;
            squared += sample[axis] * sample[axis];
        }
        const double radius = sqrt(ahead * ahead / 25 + (squared - ahead * ahead) / 16);
        CU_ASSERT(radius < 1 + 1e-12);
        powers += pow(radius, dimensions) / SAMPLES;
        squares += ahead * ahead / 25 / SAMPLES;
    }
    CU_ASSERT_DOUBLE_EQUAL(powers, 0.5, 0.03);
    CU_ASSERT_DOUBLE_EQUAL(squares * (dimensions + 2), 1, 0.12);
    const double volume_in_balls = 5 * pow(4, dimensions - 1);
    const double least =
        2 * pow((1 + 1.0 / dimensions) * volume_in_balls * log(1000) / 1000, 1.0 / dimensions);
    CU_ASSERT_DOUBLE_EQUAL(informed_set_radius(&set, 1000), 1.1 * least, 1e-9);
}

TEST(informed_samples_fill_the_spheroid_evenly) {
    static const int32_t dimensions[] = {2, 3, 4, 7, LACAS_MAX_DIMENSIONS};
    for (size_t i = 0; i < COUNT_OF(dimensions); i++) {
        check_spheroid(dimensions[i]);
    }
}
