#include "solver/geometry/space_frame.h"

static double median_of_three(double a, double b, double c) {
    return max_double(min_double(a, b), min_double(max_double(a, b), c));
}

/* The median of the medians of nine values, which a few outliers do not move. */
static double bulk_of(const double *values, int64_t count, int32_t stride) {
    double medians[3];
    for (int64_t i = 0; i < 3; i++) {
        medians[i] = median_of_three(values[count * (2 * i + 1) / 18 * stride],
                                     values[count * (2 * i + 7) / 18 * stride],
                                     values[count * (2 * i + 13) / 18 * stride]);
    }
    return median_of_three(medians[0], medians[1], medians[2]);
}

void space_frame_fit(space_frame *view, const double *points, int32_t count, int32_t dimensions,
                     const extent *span) {
    double widest = 0;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        view->center[axis] = count > 0 ? bulk_of(points + axis, count, dimensions) : 0;
        widest = max_double(widest, span->high[axis] - span->low[axis]);
    }
    view->dimensions = dimensions;
    view->scale = widest > 0 ? 0x1p48 / widest : 1;
}
