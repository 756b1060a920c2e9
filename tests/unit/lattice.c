#include "lattice.h"

#include "worlds.h"

#include <stdlib.h>
#include <string.h>

int32_t lattice_dimensions(random_source *random) {
    static const int32_t usual[] = {2, 3, 3, 4, 7, LACAS_MAX_DIMENSIONS};
    return random_below(random, 8) == 0 ? 2 + random_below(random, LACAS_MAX_DIMENSIONS - 1)
                                        : usual[random_below(random, COUNT_OF(usual))];
}

int64_t lattice_squared(const lattice *made, int32_t from, int32_t to) {
    const int64_t *a = lattice_spot(made, from);
    const int64_t *b = lattice_spot(made, to);
    int64_t sum = 0;
    for (int32_t axis = 0; axis < made->dimensions; axis++) {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
}

static double length_of(const lattice *made, int32_t from, int32_t to) {
    return made->scale * sqrt((double)lattice_squared(made, from, to));
}

typedef enum layout { SCATTERED, DUPLICATED, WALKED, FLAT, JITTERED, LAYOUTS } layout;

static void make_spots(random_source *random, lattice *made, int32_t steps) {
    const layout style = (layout)random_below(random, LAYOUTS);
    const int32_t dimensions = made->dimensions;
    const int32_t flat_axis = random_below(random, dimensions);
    for (int32_t i = 0; i < made->count; i++) {
        int64_t *next = made->spots + (int64_t)i * dimensions;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            next[axis] = made->unit * random_below(random, steps + 1);
            next[axis] -= style == JITTERED && next[axis] > 0 ? random_below(random, 2) : 0;
            next[axis] = style == FLAT && (axis == flat_axis || axis > 3) ? 0 : next[axis];
        }
        if (i > 0 && (style == WALKED || (style == DUPLICATED && i % 3 > 0))) {
            const int32_t axis = random_below(random, dimensions);
            const int64_t moved = next[axis];
            memcpy(next, lattice_spot(made, random_below(random, i)),
                   (size_t)dimensions * sizeof *next);
            next[axis] = style == WALKED ? moved : next[axis];
        }
    }
}

/* Mostly far apart, so that the straight line is rarely the answer. */
static void choose_ends(random_source *random, lattice *made) {
    made->start = random_below(random, made->count);
    made->goal = random_below(random, made->count);
    for (int32_t tries = random_below(random, 8); tries > 0; tries--) {
        const int32_t other = random_below(random, made->count);
        if (lattice_squared(made, made->start, other) >
            lattice_squared(made, made->start, made->goal)) {
            made->goal = other;
        }
    }
}

lattice *lattice_create(random_source *random, int32_t count, int32_t dimensions) {
    /* With the last unit, squared distances do not fit in a double. */
    static const int64_t units[] = {1, 1, 2, 6, (1 << 23) + 1};
    static const int32_t exponents[] = {0, 0, -20, 9, -420, 430};
    const size_t values = (size_t)count * (size_t)dimensions;
    const int32_t steps = 1 + random_below(random, 2 << random_below(random, 4));
    lattice *made = require(malloc(sizeof *made));
    *made = (lattice){require(calloc(values, sizeof(int64_t))),
                      count,
                      dimensions,
                      .world = lacas_default_world(),
                      .max_step = INFINITY,
                      .longest_squared = INT64_MAX};
    made->unit = units[random_below(random, COUNT_OF(units))];
    made->side = made->unit * steps;
    made->shift = random_below(random, 2) == 0 ? -3 : INT64_C(1) << random_below(random, 52);
    made->scale = ldexp(1, exponents[random_below(random, COUNT_OF(exponents))]);
    make_spots(random, made, steps);
    choose_ends(random, made);
    double *points = require(calloc(values, sizeof *points));
    for (size_t i = 0; i < values; i++) {
        points[i] = lattice_place(made, made->spots[i]);
    }
    made->world.points = points;
    made->world.point_count = count;
    made->world.dimensions = dimensions;
    return made;
}

void lattice_free(lattice *made) {
    free(made->spots);
    free((void *)made->world.points);
    free(made->obstacles);
    free(made->questions.asked);
    free(made);
}

static bool is_door(const lattice *made, int32_t location) {
    return random_mix(made->seed - (uint64_t)location) % 4 == 0;
}

static bool follows_seed(const lattice *made, int32_t from, int32_t to) {
    const bool swaps = made->world.symmetric && from > to;
    const uint64_t pair = (uint64_t)(swaps ? to : from) << 32 | (uint64_t)(swaps ? from : to);
    const int32_t walls = min_int32((int32_t)(made->seed >> 8 & 3), made->dimensions);
    for (int32_t axis = 0; axis < walls; axis++) {
        if ((lattice_spot(made, from)[axis] > made->side / 2) !=
                (lattice_spot(made, to)[axis] > made->side / 2) &&
            !(is_door(made, from) && is_door(made, to))) {
            return false;
        }
    }
    return random_mix(made->seed + pair) % (1 + made->seed % 8) == 0;
}

static uint8_t answer(lattice *made, int64_t from, int64_t to) {
    lattice_questions *questions = &made->questions;
    questions->pairs++;
    questions->repeats += questions->asked[from * made->count + to] ||
                          (made->world.symmetric && questions->asked[to * made->count + from]);
    questions->asked[from * made->count + to] = true;
    questions->too_long +=
        made->max_step < INFINITY &&
        lattice_squared(made, (int32_t)from, (int32_t)to) > made->longest_squared;
    return made->rule == NULL || made->rule(made, (int32_t)from, (int32_t)to);
}

static int32_t ask_one(void *context, int64_t from, int64_t to) {
    ((lattice *)context)->questions.batches++;
    return answer(context, from, to);
}

static int32_t ask_many(void *context, int64_t from, const int64_t *to, int64_t count,
                        uint8_t *allowed) {
    ((lattice *)context)->questions.batches++;
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = answer(context, from, to[i]);
    }
    return 0;
}

int32_t lattice_ask_pairs(void *context, const int64_t *from, const int64_t *to, int64_t count,
                          uint8_t *allowed) {
    ((lattice *)context)->questions.batches++;
    for (int64_t i = 0; i < count; i++) {
        allowed[i] = answer(context, from[i], to[i]);
    }
    return 0;
}

void lattice_use_callback(random_source *random, lattice *made, bool symmetric) {
    made->rule = follows_seed;
    made->seed = random_bits(random);
    made->questions.asked = require(calloc((size_t)made->count, (size_t)made->count));
    made->world.oracle = LACAS_ORACLE_CALLBACK;
    made->world.connect = ask_one;
    made->world.connect_many = random_below(random, 4) > 0 ? ask_many : NULL;
    made->world.symmetric = symmetric;
    made->world.context = made;
}

/* The square of a length from 1/2 to 2^31, rounded down. */
static int64_t square_exactly(double length) {
    __extension__ typedef unsigned __int128 wide;
    int exponent = 0;
    const wide digits = (uint64_t)ldexp(frexp(length, &exponent), 53);
    return (int64_t)(digits * digits >> 2 * (53 - exponent));
}

void lattice_limit_steps(random_source *random, lattice *made) {
    const bool wants_whole = random_below(random, 2) == 0;
    double length = 0;
    for (int32_t tries = 0; tries < 20 && (length == 0 || (wants_whole && length != floor(length)));
         tries++) {
        const int32_t from = random_below(random, made->count);
        length = sqrt((double)lattice_squared(made, from, random_below(random, made->count)));
    }
    length = max_double(length, 1);
    const double targets[] = {length, length, 0, 0, INFINITY};
    length = nextafter(length, targets[random_below(random, COUNT_OF(targets))]);
    made->max_step = length * made->scale;
    made->longest_squared = square_exactly(length);
}

bool lattice_allows(const lattice *made, int32_t from, int32_t to) {
    return lattice_squared(made, from, to) <= made->longest_squared &&
           (made->rule == NULL || made->rule(made, from, to));
}

void lattice_solve(lattice *made) {
    double *cost = require(calloc((size_t)made->count, sizeof *cost));
    bool *settled = require(calloc((size_t)made->count, sizeof *settled));
    for (int32_t i = 0; i < made->count; i++) {
        cost[i] = i == made->start ? 0 : INFINITY;
    }
    for (int32_t from = made->start; from >= 0 && from != made->goal;) {
        int32_t next = -1;
        settled[from] = true;
        for (int32_t to = 0; to < made->count; to++) {
            const double through = settled[to] ? INFINITY : cost[from] + length_of(made, from, to);
            cost[to] = through < cost[to] && lattice_allows(made, from, to) ? through : cost[to];
            next = !settled[to] && cost[to] < (next < 0 ? INFINITY : cost[next]) ? to : next;
        }
        from = next;
    }
    made->optimum = cost[made->goal];
    free(cost);
    free(settled);
}

lacas_options lattice_options(const lattice *made, lacas_algorithm algorithm) {
    lacas_options options = lacas_default_options();
    options.algorithm = algorithm;
    options.time_limit = INFINITY;
    options.max_step = made->max_step;
    return options;
}

const lacas_result *lattice_search(lattice *made, const lacas_options *options) {
    made->questions = (lattice_questions){made->questions.asked};
    if (made->questions.asked != NULL) {
        memset(made->questions.asked, 0, (size_t)made->count * (size_t)made->count);
    }
    const lacas_result *result = solve_query(&made->world, made->start, made->goal, options);
    CU_ASSERT_EQUAL(made->questions.too_long, 0);
    return result;
}

const lacas_result *lattice_search_everywhere(lattice *made, lacas_options options) {
    const lacas_result *result = NULL;
    uint64_t first = 0;
    FOR_EACH_VECTOR(vector) {
        options.vector = vector;
        result = lattice_search(made, &options);
        uint64_t digest = result_digest(result);
        for (int64_t i = 0; i < result->path_length; i++) {
            digest = random_mix(digest + (uint64_t)result->path[i]);
        }
        first = vector == LACAS_VECTOR_PORTABLE ? digest : first;
        CU_ASSERT_EQUAL(digest, first);
    }
    return require((void *)result);
}

void lattice_check_result(const lattice *made, const lacas_result *result) {
    const int64_t *path = result->path;
    const int32_t dimensions = made->dimensions;
    double length = 0;
    CU_ASSERT(result->path_length == 0 ||
              (path[0] == made->start && path[result->path_length - 1] == made->goal));
    for (int64_t i = 0; i < result->path_length; i++) {
        CU_ASSERT(memcmp(result->path_points + i * dimensions,
                         made->world.points + path[i] * dimensions,
                         (size_t)dimensions * sizeof(double)) == 0);
        CU_ASSERT(i == 0 || lattice_allows(made, (int32_t)path[i - 1], (int32_t)path[i]));
        length += i > 0 ? length_of(made, (int32_t)path[i - 1], (int32_t)path[i]) : 0;
    }
    check_claims(result, length, made->optimum);
}

void lattice_check_proved(const lattice *made, const lacas_result *result, double gap) {
    lattice_check_result(made, result);
    if (result->reason == LACAS_REASON_GAP) {
        CU_ASSERT(gap > 0 && result->status == LACAS_FEASIBLE &&
                  result->cost <= (1 + gap) * result->lower_bound);
    } else {
        CU_ASSERT_EQUAL(result->status, isinf(made->optimum) ? LACAS_NO_SOLUTION : LACAS_OPTIMAL);
    }
}
