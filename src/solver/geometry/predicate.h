/* Exact predicates, for coordinates in the range that lacas.h states. */
#ifndef LACAS_GEOMETRY_PREDICATE_H
#define LACAS_GEOMETRY_PREDICATE_H

#include "solver/geometry/point.h"

#include <float.h>

#if defined(__FAST_MATH__) || FLT_EVAL_METHOD != 0
#error "lacas needs IEEE arithmetic: build it without -ffast-math and without x87 instructions"
#endif

int32_t orientation_exact(point a, point b, point c);

/* 1 if c lies left of the line from a to b, -1 if right, 0 if on it. */
static inline int32_t orientation(point a, point b, point c) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    /* Each product carries three roundings of 2^-53; the bound allows eight. */
    if (fabs(left - right) > 0x1p-50 * (fabs(left) + fabs(right))) {
        return left > right ? 1 : -1;
    }
    return orientation_exact(a, b, c);
}

/* Whether two closed segments share a point. Either may have zero length. */
bool segments_meet(segment first, segment second);

#endif
