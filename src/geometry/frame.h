/* Maps a region into [-1, 1] in single precision, where kernels filter sixteen points at a time. */
#ifndef LACAS_GEOMETRY_FRAME_H
#define LACAS_GEOMETRY_FRAME_H

#include "geometry/point.h"

typedef struct float_point {
    float x, y;
} float_point;

typedef struct float_box {
    float_point low, high;
} float_box;

typedef struct frame {
    point origin;
    point axis;   /* the direction that becomes x, with length `scale` */
    double shift; /* subtracted from x afterwards */
    double scale;
    box region; /* after mapping */
} frame;

static inline point frame_map(const frame *view, point at) {
    const point offset = {at.x - view->origin.x, at.y - view->origin.y};
    return (point){offset.x * view->axis.x + offset.y * view->axis.y - view->shift,
                   offset.y * view->axis.x - offset.x * view->axis.y};
}

static inline frame frame_around(box region) {
    const point origin = point_between(region.low, region.high, 0.5);
    /* The origin is rounded, so in a tiny region it may lie well off the middle. */
    const double reach = max_double(box_longer_side((box){region.low, origin}),
                                    box_longer_side((box){origin, region.high}));
    const double scale = reach > 0 ? 1 / reach : 1;
    frame view = {origin, {scale, 0}, 0, scale, region};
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
    return (frame){first, axis, shift, scale, {{-1, -half_width}, {1, half_width}}};
}

static inline float_point narrow_point(point at) {
    return (float_point){(float)at.x, (float)at.y};
}

/* For a point of the region. */
static inline float_point frame_point(const frame *view, point at) {
    return narrow_point(frame_map(view, at));
}

#endif
