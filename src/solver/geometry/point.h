/* Points, segments and boxes in the plane. */
#ifndef LACAS_GEOMETRY_POINT_H
#define LACAS_GEOMETRY_POINT_H

#include "solver/base/numbers.h"

#include <math.h>

/* These have the layout of the flat arrays in lacas_world. */
typedef struct point {
    double x, y;
} point;

typedef struct segment {
    point a, b;
} segment;

typedef struct box {
    point low, high;
} box;

#define EMPTY_BOX ((box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline bool same_point(point a, point b) {
    return a.x == b.x && a.y == b.y;
}

static inline double distance_squared(point a, point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static inline double distance(point a, point b) {
    return sqrt(distance_squared(a, b));
}

static inline point point_between(point a, point b, double share) {
    return (point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

static inline box box_around(point a, point b) {
    return (box){{min_double(a.x, b.x), min_double(a.y, b.y)},
                 {max_double(a.x, b.x), max_double(a.y, b.y)}};
}

static inline box box_union(box a, box b) {
    return (box){box_around(a.low, b.low).low, box_around(a.high, b.high).high};
}

static inline box box_intersection(box a, box b) {
    return (box){box_around(a.low, b.low).high, box_around(a.high, b.high).low};
}

static inline box box_padded(box area, double margin) {
    return (box){{area.low.x - margin, area.low.y - margin},
                 {area.high.x + margin, area.high.y + margin}};
}

/* Of an ellipse that holds, whatever the rounding, every point whose distances to the foci add up
 * to at most `bound`. */
static inline point ellipse_half_axes(segment foci, double bound) {
    const double apart = distance(foci.a, foci.b);
    const double length = max_double(bound, apart) * (1 + 0x1p-20);
    return (point){length / 2, sqrt(length - apart) * sqrt(length + apart) / 2};
}

static inline bool boxes_overlap(box a, box b) {
    return (a.low.x <= b.high.x) & (b.low.x <= a.high.x) & (a.low.y <= b.high.y) &
           (b.low.y <= a.high.y);
}

static inline double box_longer_side(box area) {
    return max_double(area.high.x - area.low.x, area.high.y - area.low.y);
}

/* The point of a box that is nearest to `from`. */
static inline point box_clamp(box area, point from) {
    return (point){min_double(max_double(from.x, area.low.x), area.high.x),
                   min_double(max_double(from.y, area.low.y), area.high.y)};
}

#endif
