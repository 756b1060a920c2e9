/* Points of any dimension, as arrays of coordinates. In the plane these give the same bits as
 * point.h. */
#ifndef LACAS_GEOMETRY_SPACE_H
#define LACAS_GEOMETRY_SPACE_H

#include "lacas.h"
#include "solver/geometry/point.h"

/* For a hot function that is called once with 2 dimensions and once with any number, so that the
 * plane gets a copy without loops over the axes. */
#define PER_DIMENSION static inline __attribute__((always_inline))

/* A box along the axes. */
typedef struct extent {
    double low[LACAS_MAX_DIMENSIONS], high[LACAS_MAX_DIMENSIONS];
} extent;

/* The first two coordinates. */
static inline point plane_point(const double *at) {
    return (point){at[0], at[1]};
}

static inline const double *point_coordinates(const point *at) {
    return (const double *)at;
}

static inline double space_distance_squared(const double *a, const double *b, int32_t dimensions) {
    double sum = distance_squared(plane_point(a), plane_point(b));
    for (int32_t axis = 2; axis < dimensions; axis++) {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
}

static inline double space_distance(const double *a, const double *b, int32_t dimensions) {
    return sqrt(space_distance_squared(a, b, dimensions));
}

/* A squared distance that was computed in doubles is within this share of the true one. */
#define SQUARED_DOUBT 0x1p-45

bool space_is_within_exactly(const double *a, const double *b, int32_t dimensions, double length);

/* Whether two points are at most `length` apart, which may be infinite. It is exact. */
static inline bool space_is_within(const double *a, const double *b, int32_t dimensions,
                                   double length) {
    const double squared = space_distance_squared(a, b, dimensions);
    return squared <= length * length * (1 - SQUARED_DOUBT) ||
           (squared <= length * length * (1 + SQUARED_DOUBT) &&
            space_is_within_exactly(a, b, dimensions, length));
}

#endif
