#include "worlds.h"

#include "program/support/hash.h"

#include <stdlib.h>

#define TOLERANCE 1e-11

static spot random_spot(random_source *random, int32_t side, int64_t unit) {
    const int64_t x = random_below(random, side + 1);
    return (spot){x * unit, random_below(random, side + 1) * unit};
}

static spot step_from(random_source *random, spot from, int32_t reach, int64_t unit,
                      bool along_axes) {
    const spot step = random_spot(random, 2 * reach, unit);
    const bool level = random_below(random, 2) == 0;
    return (spot){from.x + (along_axes && !level ? 0 : step.x - reach * unit),
                  from.y + (along_axes && level ? 0 : step.y - reach * unit)};
}

/* Sticks, chains and mazes on a coarse lattice, so that they often touch, overlap or have no
 * length. */
static void make_segments(random_source *random, test_world *made, int32_t side, int64_t unit) {
    const int32_t style = random_below(random, 4);
    const int32_t reach = max_int32(
        1, (int32_t)(side * (0.3 + random_unit(random)) / sqrt(made->segment_count + 1.0)));
    for (int32_t i = 0; i < made->segment_count; i++) {
        spot *obstacle = &made->ends[2 * i];
        const bool chained = style >= 2 && i > 0 && random_below(random, 4) > 0;
        obstacle[0] = chained ? made->ends[2 * i - 1 - random_below(random, min_int32(2 * i, 3))]
                              : random_spot(random, side, unit);
        obstacle[1] = step_from(random, obstacle[0], reach, unit, style % 2 == 1);
        if (random_below(random, 8 * made->segment_count) == 0) {
            const int64_t stretch = INT64_C(1)
                                    << random_below(random, side * unit < 4096 ? 28 : 12);
            obstacle[1] = (spot){obstacle[0].x + (obstacle[1].x - obstacle[0].x) * stretch,
                                 obstacle[0].y + (obstacle[1].y - obstacle[0].y) * stretch};
        }
    }
}

static void make_spots(random_source *random, test_world *made, int32_t side, int32_t unit) {
    const int32_t style = random_below(random, 8);
    for (int32_t i = 0; i < made->count; i++) {
        spot *next = &made->spots[i];
        *next = random_spot(random, side * unit, 1);
        if (style == 0 && i >= 5) {
            *next = step_from(random, made->spots[i % 5], 1 + side * unit / 16, 1, false);
        } else if (style == 1 && made->segment_count > 0 && i % 2 == 0) {
            *next = step_from(random, made->ends[2 * random_below(random, made->segment_count)], 1,
                              1, false);
        } else if (style == 2 && i % 4 > 0) {
            next->y = i % 8 < 4 ? next->x : made->spots[0].y;
        } else if (style == 3 && i > 0 && i % 3 == 0) {
            *next = made->spots[random_below(random, i)];
        }
    }
    if (random_below(random, 12) == 0) {
        made->spots[made->count - 1].x += INT64_C(1) << random_below(random, 40);
    }
}

static void make_thin(random_source *random, test_world *made) {
    const int64_t factor = 2 + random_below(random, 2000);
    const bool tall = random_below(random, 2) == 0;
    for (int32_t i = 0; i < made->count + 2 * made->segment_count; i++) {
        spot *next = i < made->count ? &made->spots[i] : &made->ends[i - made->count];
        *(tall ? &next->y : &next->x) *= factor;
    }
    for (int32_t i = 0; made->vertices != NULL && i < made->world.vertex_count; i++) {
        *(tall ? &made->vertices[i].y : &made->vertices[i].x) *= factor;
    }
}

point world_place(const test_world *made, spot at) {
    return (point){(double)(at.x + made->shift.x) * made->scale,
                   (double)(at.y + made->shift.y) * made->scale};
}

static double *to_doubles(const test_world *made, const spot *spots, int64_t count) {
    point *values = require(calloc((size_t)count + 1, sizeof *values));
    for (int64_t i = 0; i < count; i++) {
        values[i] = world_place(made, spots[i]);
    }
    return (double *)values;
}

void world_convert(test_world *made) {
    made->world.points = to_doubles(made, made->spots, made->count);
    made->world.point_count = made->count;
    made->world.segments = to_doubles(made, made->ends, 2 * made->segment_count);
    made->world.segment_count = made->segment_count;
    made->world.vertices =
        made->vertices != NULL ? to_doubles(made, made->vertices, made->world.vertex_count) : NULL;
}

test_world *new_world(int32_t count, int32_t segment_count) {
    test_world *made = require(calloc(1, sizeof *made));
    *made = (test_world){require(calloc((size_t)count, sizeof(spot))),
                         require(calloc(2 * (size_t)segment_count + 1, sizeof(spot))), count,
                         segment_count, .world = lacas_default_world()};
    return made;
}

/* Mostly far apart, so that the straight line is rarely the answer. */
static void choose_ends(random_source *random, test_world *made) {
    made->start = random_below(random, made->count);
    made->goal = random_below(random, made->count);
    for (int32_t tries = random_below(random, 6); tries > 0; tries--) {
        const int32_t other = random_below(random, made->count);
        const spot from = made->spots[made->start];
        made->goal = reference_distance(from, made->spots[other]) >
                             reference_distance(from, made->spots[made->goal])
                         ? other
                         : made->goal;
    }
}

void finish_world(random_source *random, test_world *made) {
    static const int32_t exponents[] = {0, 0, -20, -7, 9, -420, 430};
    if (random_below(random, 8) == 0) {
        make_thin(random, made);
    }
    choose_ends(random, made);
    made->shift = random_below(random, 2) == 0
                      ? (spot){-3, 0}
                      : (spot){5000000, -(INT64_C(1) << random_below(random, 52))};
    made->scale = ldexp(1, exponents[random_below(random, COUNT_OF(exponents))]);
    world_convert(made);
}

test_world *world_of_segments(random_source *random, int32_t count, int32_t segment_count) {
    static const int32_t units[] = {1, 2, 4, 6, 64, 1 << 14};
    test_world *made = new_world(count, segment_count);
    const int32_t side = 3 + (int32_t)sqrt(segment_count) * (1 + random_below(random, 4)) *
                                 (random_below(random, 4) == 0 ? 50 : 1);
    const int32_t unit = units[random_below(random, COUNT_OF(units))];
    make_segments(random, made, side, unit);
    make_spots(random, made, side, unit);
    finish_world(random, made);
    return made;
}

static int32_t add_corners(spot *spots, const uint8_t *cells, int32_t height, int32_t width) {
    int32_t count = 0;
    for (int32_t y = 1; y < height; y++) {
        for (int32_t x = 1; x < width; x++) {
            spots[count] = (spot){x * CELL, y * CELL};
            count += cells[y * width + x] + cells[y * width + x - 1] + cells[(y - 1) * width + x] +
                         cells[(y - 1) * width + x - 1] ==
                     1;
        }
    }
    return count;
}

test_world *world_of_grid(random_source *random, int32_t side, int32_t count, bool corners) {
    const int32_t width = 1 + random_below(random, side);
    const int32_t height = 1 + random_below(random, min_int32(side, 16));
    const double density = random_unit(random) * (side > 32 ? 0.15 : 0.45);
    uint8_t *cells = require(calloc((size_t)width, (size_t)height));
    for (int32_t i = 0; i < width * height; i++) {
        cells[i] = random_unit(random) < density;
    }
    test_world *made = new_world(count + width * height, 0);
    for (int32_t i = 0; i < count; i++) {
        const int32_t unit = random_below(random, 3) == 0 ? 1 : CELL;
        const int32_t outside = random_below(random, 16) == 0;
        made->spots[i].x =
            (random_below(random, width * CELL / unit + 1 + 2 * outside) - outside) * unit;
        made->spots[i].y = random_below(random, height * CELL / unit + 1) * unit;
    }
    made->count = count;
    choose_ends(random, made);
    made->count += corners ? add_corners(made->spots + count, cells, height, width) : 0;
    made->goal = random_below(random, 4) == 0 ? random_below(random, made->count) : made->goal;
    made->scale = 1.0 / CELL;
    made->world.oracle = LACAS_ORACLE_GRID;
    world_convert(made);
    made->world.cells = cells;
    made->world.grid_height = height;
    made->world.grid_width = width;
    return made;
}

/* A location that is no end, between two free cells that meet only there, with its own blocked. */
static bool is_shut_gap(const test_world *made, int32_t location) {
    const spot at = made->spots[location];
    const int64_t width = made->world.grid_width;
    const int64_t x = at.x / CELL;
    const int64_t y = at.y / CELL;
    if (location == made->start || location == made->goal || at.x % CELL != 0 || at.y % CELL != 0 ||
        x < 1 || y < 1 || x >= width || y >= made->world.grid_height) {
        return false;
    }
    const uint8_t *own = made->world.cells + y * width + x;
    return own[0] && own[-width - 1] && !own[-1] && !own[-width];
}

bool world_allows(const void *world, int32_t from, int32_t to) {
    const test_world *made = world;
    const spot p = made->spots[from];
    const spot q = made->spots[to];
    if (made->world.oracle == LACAS_ORACLE_GRID) {
        return !is_shut_gap(made, from) && !is_shut_gap(made, to) &&
               reference_grid_allows(made->world.cells, made->world.grid_height,
                                     made->world.grid_width, p, q);
    }
    if (made->world.oracle == LACAS_ORACLE_POLYGONS) {
        return reference_shapes_allow(&made->shapes, p, from == made->start || from == made->goal,
                                      q, to == made->start || to == made->goal);
    }
    if (made->one_way_seed != 0 &&
        hash_number(hash_number(made->one_way_seed, from), to) % (2 + made->one_way_seed % 16) !=
            0) {
        return false;
    }
    for (int32_t i = 0; i < made->segment_count; i++) {
        if (reference_meet(p, q, made->ends[2 * i], made->ends[2 * i + 1])) {
            return false;
        }
    }
    return true;
}

static int32_t ask_one(void *context, int64_t from, int64_t to) {
    return world_allows(context, (int32_t)from, (int32_t)to);
}

static int32_t ask_many(void *context, int64_t from, const int64_t *to, int64_t count,
                        uint8_t *allowed) {
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = (uint8_t)ask_one(context, from, to[i]);
    }
    return 0;
}

void world_make_one_way(test_world *made, random_source *random) {
    made->one_way_seed = random_bits(random) | 16;
    made->world.oracle = LACAS_ORACLE_CALLBACK;
    made->world.segment_count = 0;
    made->world.connect = ask_one;
    made->world.connect_many = random_below(random, 2) == 0 ? ask_many : NULL;
    made->world.context = made;
}

void world_solve(test_world *made) {
    made->optimum = made->scale * reference_shortest(made->spots, made->count, made->start,
                                                     made->goal, world_allows, made);
}

void world_free_test(test_world *made) {
    free(made->spots);
    free(made->ends);
    free((void *)made->world.points);
    free((void *)made->world.segments);
    free((void *)made->world.cells);
    free(made->vertices);
    free(made->shapes.edges);
    free((void *)made->world.vertices);
    free((void *)made->world.ring_offsets);
    free((void *)made->world.polygon_offsets);
    free(made);
}

const lacas_result *solve_query(const lacas_world *world, int32_t start, int32_t goal,
                                const lacas_options *options) {
    static lacas_solver *solver;
    const lacas_result *result = NULL;
    solver = solver != NULL ? solver : require(lacas_solver_create());
    CU_ASSERT_EQUAL(lacas_solver_set_world(solver, world), LACAS_OK);
    CU_ASSERT_EQUAL(lacas_solve(solver, start, goal, options, &result), LACAS_OK);
    return require((void *)result);
}

const lacas_result *solve_world(const test_world *made, const lacas_options *options) {
    return solve_query(&made->world, made->start, made->goal, options);
}

static void check_trace(const lacas_result *result) {
    CU_ASSERT(result->trace_cost[0] == result->first_cost &&
              result->trace_cost[result->trace_length - 1] == result->cost);
    CU_ASSERT(result->first_iterations <= result->iterations &&
              result->first_connect_calls <= result->connect_calls);
    for (int64_t i = 1; i < result->trace_length; i++) {
        CU_ASSERT(result->trace_cost[i] < result->trace_cost[i - 1] &&
                  result->trace_time[i] >= result->trace_time[i - 1]);
    }
}

void check_claims(const lacas_result *result, double length, double optimum) {
    const bool solved = result->status == LACAS_OPTIMAL || result->status == LACAS_FEASIBLE;
    CU_ASSERT(solved || result->status == LACAS_NO_SOLUTION || result->status == LACAS_NOT_FOUND);
    CU_ASSERT(solved == (result->path_length > 0) && solved == !isnan(result->cost) &&
              solved == (result->trace_length > 0));
    CU_ASSERT(result->lower_bound <= optimum * (1 + TOLERANCE));
    CU_ASSERT(result->status != LACAS_OPTIMAL ||
              fabs(result->cost - optimum) <= TOLERANCE * result->cost);
    CU_ASSERT(result->status != LACAS_NO_SOLUTION || isinf(optimum));
    if (result->path_length > 0) {
        CU_ASSERT(fabs(result->cost - length) <= TOLERANCE * length);
        check_trace(result);
    }
}

void check_result(const test_world *made, const lacas_result *result) {
    const int64_t *path = result->path;
    double length = 0;
    CU_ASSERT(result->path_length == 0 ||
              (path[0] == made->start && path[result->path_length - 1] == made->goal));
    for (int64_t i = 0; i < result->path_length; i++) {
        CU_ASSERT(same_point(((const point *)result->path_points)[i],
                             ((const point *)made->world.points)[path[i]]));
        CU_ASSERT(i == 0 || world_allows(made, (int32_t)path[i - 1], (int32_t)path[i]));
        length +=
            i > 0 ? made->scale * reference_distance(made->spots[path[i - 1]], made->spots[path[i]])
                  : 0;
    }
    check_claims(result, length, made->optimum);
}

lacas_reason world_blocked_end(const test_world *made) {
    if (made->start == made->goal || made->world.oracle == LACAS_ORACLE_CALLBACK) {
        return LACAS_REASON_FINISHED;
    }
    return !world_allows(made, made->start, made->start) ? LACAS_REASON_START_BLOCKED
           : !world_allows(made, made->goal, made->goal) ? LACAS_REASON_GOAL_BLOCKED
                                                         : LACAS_REASON_FINISHED;
}

void check_proved(const test_world *made, const lacas_result *result) {
    check_result(made, result);
    CU_ASSERT_EQUAL(result->status, isinf(made->optimum) ? LACAS_NO_SOLUTION : LACAS_OPTIMAL);
    CU_ASSERT_EQUAL(result->reason, world_blocked_end(made));
}

uint64_t result_digest(const lacas_result *result) {
    const double values[] = {result->status,
                             result->reason,
                             result->lower_bound,
                             (double)result->iterations,
                             (double)result->connect_calls,
                             (double)result->first_iterations};
    uint64_t hash = hash_bytes(0, values, sizeof values);
    hash = hash_bytes(hash, result->path_points, (size_t)result->path_length * sizeof(point));
    hash = hash_bytes(hash, result->trace_connect_calls,
                      (size_t)result->trace_length * sizeof(int64_t));
    return hash_bytes(hash, result->trace_cost, (size_t)result->trace_length * sizeof(double));
}
