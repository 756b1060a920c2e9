/* Along each axis that it moves on, a step is between the box's faces for an interval of its time.
 * It meets the box if it enters all those intervals before it leaves any. */
#include "solver/geometry/cuboid.h"

#include "lacas.h"
#include "solver/geometry/predicate.h"

/* A time carries three roundings of 2^-53. */
#define TIME_DOUBT (1 + 0x1p-49)

typedef struct passage {
    double from, to;
    double near, far;    /* the faces, in the order that the step comes to them */
    double enter, leave; /* when it does, rounded */
} passage;

static bool enters_before_leaving(const passage *entered, const passage *left) {
    if (entered->enter * TIME_DOUBT <= left->leave) {
        return true;
    }
    const int32_t side =
        orientation((point){entered->from, left->from}, (point){entered->to, left->to},
                    (point){entered->near, left->far});
    return (entered->from < entered->to) == (left->from < left->to) ? side >= 0 : side <= 0;
}

static bool passages_overlap(const passage *passages, int32_t count) {
    for (int32_t entered = 0; entered < count; entered++) {
        for (int32_t left = 0; left < count; left++) {
            if (entered != left && !enters_before_leaving(&passages[entered], &passages[left])) {
                return false;
            }
        }
    }
    return true;
}

bool step_meets_cuboid(const double *from, const double *to, const double *cuboid,
                       int32_t dimensions) {
    const double *low = cuboid;
    const double *high = cuboid + dimensions;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        if (max_double(from[axis], to[axis]) < low[axis] ||
            min_double(from[axis], to[axis]) > high[axis]) {
            return false;
        }
    }
    /* Each interval now meets the step's own, so only their order among themselves is open. */
    passage passages[LACAS_MAX_DIMENSIONS];
    int32_t count = 0;
    double enter = 0;
    double leave = INFINITY;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const double change = to[axis] - from[axis];
        if (change != 0) {
            const double near = change > 0 ? low[axis] : high[axis];
            const double far = change > 0 ? high[axis] : low[axis];
            passages[count] = (passage){from[axis],
                                        to[axis],
                                        near,
                                        far,
                                        (near - from[axis]) / change,
                                        (far - from[axis]) / change};
            enter = max_double(enter, passages[count].enter);
            leave = min_double(leave, passages[count++].leave);
        }
    }
    return enter * TIME_DOUBT <= leave ||
           (enter <= leave * TIME_DOUBT && passages_overlap(passages, count));
}
