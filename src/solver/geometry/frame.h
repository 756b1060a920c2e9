/* Maps a region into [-1, 1] in single precision, where kernels filter sixteen points at a time. */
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
    point axis;   /* the direction that becomes x, with length `scale` */
    double shift; /* subtracted from x afterwards */
    double scale;
    /* Powers of two by which the axes of a thin region are stretched, so that both stay sharp.
     * Visibility does not change with them, and distances are divided by them again. */
    point stretch;
    box region; /* after mapping */
} frame;

static inline point frame_map(const frame *view, point at) {
    const point offset = {at.x - view->origin.x, at.y - view->origin.y};
    return (point){(offset.x * view->axis.x + offset.y * view->axis.y - view->shift) *
                       view->stretch.x,
                   (offset.y * view->axis.x - offset.x * view->axis.y) * view->stretch.y};
}

static inline double stretch_for(double reach) {
    return reach > 0x1p-100 && reach < 0x1p-3 ? ldexp(0.5, -ilogb(reach)) : 1;
}

static inline frame frame_around(box region) {
    const point origin = point_between(region.low, region.high, 0.5);
    /* The origin is rounded, so in a tiny region it may lie well off the middle. */
    const point reach = {max_double(origin.x - region.low.x, region.high.x - origin.x),
                         max_double(origin.y - region.low.y, region.high.y - origin.y)};
    const double scale = reach.x > 0 || reach.y > 0 ? 1 / max_double(reach.x, reach.y) : 1;
    frame view = {
        origin, {scale, 0}, 0, scale, {stretch_for(reach.x * scale), stretch_for(reach.y * scale)},
        region};
    view.region = (box){frame_map(&view, region.low), frame_map(&view, region.high)};
    return view;
}

/* For the points whose distances to two distinct foci add up to at most `bound`. Turning the
 * ellipse along x makes the boxes around its parts tight. */
static inline frame frame_of_ellipse(point first, point second, double bound) {
    const double apart = distance(first, second);
    const double scale = 2 / (bound * (1 + 0x1p-20));
    const double shift = apart * scale / 2;
    const double half_width = sqrt(1 - shift * shift);
    const point axis = {(second.x - first.x) / apart * scale, (second.y - first.y) / apart * scale};
    return (frame){first, axis, shift, scale, {1, 1}, {{-1, -half_width}, {1, half_width}}};
}

static inline float_point narrow_point(point at) {
    return (float_point){(float)at.x, (float)at.y};
}

/* For a point of the region. */
static inline float_point frame_point(const frame *view, point at) {
    return narrow_point(frame_map(view, at));
}

#endif
