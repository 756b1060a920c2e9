/* Single-precision coordinates in any dimension, for the kernels' filters. A coordinate is within
 * 2^-24 of its own size, plus FRAME_GRAIN, of the true one. So what lies near the bulk of the
 * locations keeps its precision, however far others are. */
#ifndef LACAS_GEOMETRY_SPACE_FRAME_H
#define LACAS_GEOMETRY_SPACE_FRAME_H

#include "solver/geometry/space.h"

/* Every coordinate is a multiple of this, so differences are zero or far from underflow. */
#define FRAME_GRAIN 0x1p-51F

/* The locations lie within 2^48 of the centre, so that squares neither overflow nor underflow. */
typedef struct space_frame {
    int32_t dimensions;
    double scale;
    double center[LACAS_MAX_DIMENSIONS];
} space_frame;

/* `span` is the box of the locations. */
void space_frame_fit(space_frame *view, const double *points, int32_t count, int32_t dimensions,
                     const extent *span);

/* For a value in the locations' box. */
static inline float space_frame_coordinate(const space_frame *view, int32_t axis, double value) {
    return (float)((value - view->center[axis]) * view->scale + 3 - 3);
}

static inline void space_frame_point(const space_frame *view, const double *at, float *rounded) {
    for (int32_t axis = 0; axis < view->dimensions; axis++) {
        rounded[axis] = space_frame_coordinate(view, axis, at[axis]);
    }
}

/* A few distances, computed and summed in floats, are within this share of the true sum, apart
 * from the drift of the point that they are taken from. It is over four times what they need. */
static inline float length_doubt(int32_t dimensions) {
    return (float)(dimensions + 16) * 0x1p-22F;
}

/* What the rounding of a point's own coordinates may add to distances from it. */
static inline float point_drift(const float *at, int32_t dimensions) {
    float size = 0;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        size += fabsf(at[axis]);
    }
    return size * 0x1p-20F + 128 * FRAME_GRAIN;
}

/* A length in the frame's units, no less than the true one. It may be infinite. */
static inline float space_frame_length(const space_frame *view, double length) {
    const double scaled = length * view->scale * (1 + length_doubt(view->dimensions));
    return scaled < 0x1p100 ? (float)scaled : INFINITY;
}

#endif
