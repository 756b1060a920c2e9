/* A step meets a box if it has entered the box's slab along every axis before it leaves any. */
#include "program/worlds/boxes/steps.h"

#include "program/worlds/exact_sum.h"

/* The share (at - from) / (to - from) of a step, where `to` is above `from`. */
typedef struct share {
    double at, from, to;
} share;

/* The cross products, multiplied out, since a difference would be rounded. */
static bool is_before(share p, share q) {
    const product terms[] = {{p.at, q.to},  {-p.at, q.from}, {-p.from, q.to},
                             {-q.at, p.to}, {q.at, p.from},  {q.from, p.to}};
    return exact_sum_sign(terms, COUNT_OF(terms)) < 0;
}

static bool meets(path_step step, const double *low, const double *high, int32_t dimensions) {
    for (int32_t axis = 0; axis < dimensions; axis++) {
        if (max_double(step.a[axis], step.b[axis]) < low[axis] ||
            min_double(step.a[axis], step.b[axis]) > high[axis]) {
            return false;
        }
    }
    share entry = {0, 0, 1};
    share leaving = {1, 0, 1};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const double a = step.a[axis];
        const double b = step.b[axis];
        if (a != b) {
            const share in = a < b ? (share){low[axis], a, b} : (share){-high[axis], -a, -b};
            const share out = a < b ? (share){high[axis], a, b} : (share){-low[axis], -a, -b};
            entry = is_before(entry, in) ? in : entry;
            leaving = is_before(out, leaving) ? out : leaving;
        }
    }
    return !is_before(leaving, entry);
}

int32_t boxes_allow(const lacas_world *world, path_step step) {
    const int32_t dimensions = world->dimensions;
    for (int64_t i = 0; i < world->box_count; i++) {
        const double *low = world->boxes + 2 * i * dimensions;
        if (meets(step, low, low + dimensions, dimensions)) {
            return 0;
        }
    }
    return 1;
}
