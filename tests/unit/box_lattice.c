#include "box_lattice.h"

#include "solver/base/numbers.h"

#include <stdlib.h>

/* The integers, and then the world's doubles. */
static const int64_t *corners_of(const lattice *made, int64_t number) {
    return (const int64_t *)made->obstacles + 2 * number * made->dimensions;
}

typedef struct fraction {
    int64_t over, under;
} fraction;

static bool is_less(fraction a, fraction b) {
    __extension__ typedef __int128 product;
    return (product)a.over * b.under < (product)b.over * a.under;
}

/* Clips the step's time to each slab in turn. */
bool integer_step_meets(const int64_t *a, const int64_t *b, const int64_t *corners,
                        int32_t dimensions) {
    fraction enter = {0, 1};
    fraction leave = {1, 1};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const int64_t low = corners[axis] - a[axis];
        const int64_t high = corners[dimensions + axis] - a[axis];
        const int64_t change = b[axis] - a[axis];
        if (change == 0 && (low > 0 || high < 0)) {
            return false;
        }
        const fraction in = {change > 0 ? low : -high, llabs(change)};
        const fraction out = {change > 0 ? high : -low, llabs(change)};
        enter = change != 0 && is_less(enter, in) ? in : enter;
        leave = change != 0 && is_less(out, leave) ? out : leave;
        if (is_less(leave, enter)) {
            return false;
        }
    }
    return true;
}

static bool misses_boxes(const lattice *made, int32_t from, int32_t to) {
    for (int64_t i = 0; i < made->world.box_count; i++) {
        if (integer_step_meets(lattice_spot(made, from), lattice_spot(made, to),
                               corners_of(made, i), made->dimensions)) {
            return false;
        }
    }
    return true;
}

/* Round a point of a step, often the straight line, so that it matters in any dimension. */
static void draw_box(random_source *random, const lattice *made, int32_t count, int64_t *corners) {
    const int32_t dimensions = made->dimensions;
    const bool is_on_line = random_below(random, count) < 2;
    const int64_t *a =
        lattice_spot(made, is_on_line ? made->start : random_below(random, made->count));
    const int64_t *b =
        lattice_spot(made, is_on_line ? made->goal : random_below(random, made->count));
    const int64_t quarters = 1 + random_below(random, 3);
    const int32_t units = (int32_t)(made->side / made->unit);
    const int32_t reach = 1 + random_below(random, 1 + units / (count > 50 ? 12 : 2));
    const int32_t wall_axis = count <= 50 && random_below(random, 3) == 0
                                  ? random_below(random, min_int32(dimensions, 4))
                                  : -1;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const int64_t center = a[axis] + (b[axis] - a[axis]) * quarters / 4;
        int64_t sides[2];
        for (int32_t side = 0; side < 2; side++) {
            sides[side] = axis == wall_axis ? 0
                          : wall_axis >= 0 && random_below(random, 2 * dimensions) > 1
                              ? made->side
                              : made->unit * random_below(random, reach);
            sides[side] +=
                random_below(random, 8 * dimensions) == 0 ? random_below(random, 3) - 1 : 0;
        }
        corners[axis] = center - sides[0];
        corners[dimensions + axis] = max_int64(center + sides[1], corners[axis]);
    }
}

void lattice_use_boxes(random_source *random, lattice *made, int32_t count) {
    const int64_t width = 2 * (int64_t)made->dimensions;
    const int64_t *start = lattice_spot(made, made->start);
    const int64_t *goal = lattice_spot(made, made->goal);
    int64_t *corners = require(calloc((size_t)(2 * count * width + 1), sizeof(int64_t)));
    double *boxes = (double *)(corners + count * width);
    int64_t kept = 0;
    for (int32_t tries = 0; tries < 3 * count && kept < count; tries++) {
        int64_t *next = corners + kept * width;
        draw_box(random, made, count, next);
        kept += random_below(random, 30 * count) == 0 ||
                !(integer_step_meets(start, start, next, made->dimensions) ||
                  integer_step_meets(goal, goal, next, made->dimensions));
    }
    for (int64_t i = 0; i < kept * width; i++) {
        boxes[i] = lattice_place(made, corners[i]);
    }
    made->obstacles = corners;
    made->rule = misses_boxes;
    made->world.oracle = LACAS_ORACLE_BOXES;
    made->world.boxes = boxes;
    made->world.box_count = kept;
}

void lattice_refine(random_source *random, lattice *made) {
    enum { STEPS = 60 };
    const int32_t dimensions = made->dimensions;
    double *points = (double *)made->world.points;
    made->unit = min_int64(made->unit, (1 << 21) + 1);
    made->side = STEPS * made->unit;
    made->start = 0;
    made->goal = 1;
    for (int32_t i = 0; i < made->count * dimensions; i++) {
        const int32_t step = i >= 2 * dimensions ? random_below(random, STEPS + 1)
                             : i >= dimensions   ? STEPS - random_below(random, STEPS / 3)
                                                 : random_below(random, STEPS / 3);
        made->spots[i] = made->unit * step;
    }
    made->spots[(int64_t)2 * dimensions] = random_below(random, 2) == 0 ? 0 : (1 << 28) - 1;
    for (int32_t i = 0; i < made->count * dimensions; i++) {
        points[i] = lattice_place(made, made->spots[i]);
    }
}
