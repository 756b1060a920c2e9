#include "program/scenario/clutter.h"

/* Every coordinate of the start, and of the goal. */
static const double ends[2] = {0.05, 0.95};

/* The side of a cube with its share of the boxes' volume, and at most 0.5. Uses no `pow`, whose
 * last bits differ between C libraries. */
static double mean_side(int64_t count, int32_t dimensions) {
    /* Before they overlap and stick out. More dimensions leave more ways round, and so get more. */
    const double total = (dimensions - 1) / 4.0;
    double side = 0;
    for (int32_t bit = 2; bit <= 40; bit++) {
        const double longer = side + 1 / (double)(INT64_C(1) << bit);
        double volume = (double)count;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            volume *= longer;
        }
        side = volume <= total ? longer : side;
    }
    return side;
}

/* False if it holds an end. */
static bool draw_box(random_source *random, double side, bool is_central, int32_t dimensions,
                     double *corners) {
    bool holds[2] = {true, true};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const double half = side * (0.5 + random_unit(random)) / 2;
        const double center = is_central ? 0.5 : random_unit(random);
        corners[axis] = center - half;
        corners[dimensions + axis] = center + half;
        for (int32_t end = 0; end < 2; end++) {
            holds[end] &= center - half <= ends[end] && ends[end] <= center + half;
        }
    }
    return !holds[0] && !holds[1];
}

/* Draws points for all the places that are left, and keeps the free ones, until none is left. */
static bool scatter(clutter *made, random_source *random, lacas_world world, double *points,
                    int64_t count) {
    const int64_t dimensions = world.dimensions;
    double corners[2 * LACAS_MAX_DIMENSIONS];
    for (int64_t i = 0; i < 2 * dimensions; i++) {
        corners[i] = i >= dimensions;
    }
    world.points = corners;
    world.point_count = 2;
    made->solver = made->solver != NULL ? made->solver : lacas_solver_create();
    made->is_free.size = 0;
    uint8_t *is_free = buffer_extend(&made->is_free, count, 1);
    bool ok = is_free != NULL && lacas_solver_set_world(made->solver, &world) == LACAS_OK;
    while (ok && count > 0) {
        for (int64_t i = 0; i < count * dimensions; i++) {
            points[i] = random_unit(random);
        }
        ok = lacas_solver_test_points(made->solver, points, count, is_free) == LACAS_OK;
        int64_t kept = 0;
        for (int64_t i = 0; ok && i < count; kept += is_free[i++]) {
            for (int64_t axis = 0; axis < dimensions; axis++) {
                points[kept * dimensions + axis] = points[i * dimensions + axis];
            }
        }
        points += kept * dimensions;
        count -= kept;
    }
    return ok;
}

bool clutter_make(clutter *made, random_source *random, int64_t box_count, int64_t point_count,
                  lacas_world *world, buffer *points) {
    const int32_t dimensions = world->dimensions;
    made->boxes.size = 0;
    double *boxes = buffer_extend(&made->boxes, 2 * box_count * dimensions, sizeof(double));
    double *at = buffer_extend(points, point_count * dimensions, sizeof(double));
    if (boxes == NULL || at == NULL) {
        return false;
    }
    const double side = mean_side(box_count, dimensions);
    for (int64_t i = 0; i < box_count;) {
        i += draw_box(random, side, i == 0, dimensions, boxes + 2 * i * dimensions);
    }
    for (int32_t i = 0; i < 2 * dimensions; i++) {
        at[i] = ends[i / dimensions];
    }
    world->oracle = LACAS_ORACLE_BOXES;
    world->boxes = boxes;
    world->box_count = box_count;
    world->points = at;
    world->point_count = point_count;
    return scatter(made, random, *world, at + 2 * (int64_t)dimensions, point_count - 2);
}

void clutter_free(clutter *made) {
    buffer_free(&made->boxes);
    buffer_free(&made->is_free);
    lacas_solver_destroy(made->solver);
    made->solver = NULL;
}
