/* Maps a region into single precision, where kernels filter sixteen points at a time. The part that
 * matters lies within a few units of the origin, and no point of the region is beyond 2^30. */
#ifndef LACAS_GEOMETRY_FRAME_H
#define LACAS_GEOMETRY_FRAME_H

#include "solver/geometry/point.h"

typedef struct float_point {
    float x, y;
} float_point;

typedef struct float_box {
    float_point low, high;
} float_box;

#define NO_FLOAT_BOX ((float_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

typedef struct frame {
    point origin;
    point axis; /* the direction that becomes x, with length `scale` */
    double scale;
    /* Powers of two by which the axes of a thin region are stretched, so that both stay sharp.
     * Visibility does not change with them, and distances are divided by them again. */
    point stretch;
    float_point shrink; /* their inverses */
    box region;         /* after mapping */
} frame;

static inline point frame_map(const frame *view, point at) {
    const point offset = {at.x - view->origin.x, at.y - view->origin.y};
    return (point){(offset.x * view->axis.x + offset.y * view->axis.y) * view->stretch.x,
                   (offset.y * view->axis.x - offset.x * view->axis.y) * view->stretch.y};
}

/* For a box, with its axes. */
frame frame_around(box region);

/* For the points of a box whose distances to two foci add up to at most `bound`, which may be
 * infinite. It is turned so that x runs from the first focus to the second, and centred on the bulk
 * of `points`, so that far outliers leave the others sharp. */
frame frame_between(segment foci, double bound, box region, const point *points, int32_t count);

/* By how much the error of mapping one coordinate may exceed the other's rounding. */
static inline double frame_slip(const frame *view) {
    return view->axis.y == 0 ? 1 : max_double(view->stretch.x, view->stretch.y);
}

static inline float_point narrow_point(point at) {
    return (float_point){(float)at.x, (float)at.y};
}

/* For a point of the region. */
static inline float_point frame_point(const frame *view, point at) {
    return narrow_point(frame_map(view, at));
}

#endif
