/* A few points that span nearly the same convex hull as very many. */
#ifndef LACAS_IMPORT_SHAPES_OUTLINE_H
#define LACAS_IMPORT_SHAPES_OUTLINE_H

#include "solver/geometry/point.h"

enum { OUTLINE_STRIPS = 128, MOST_IN_OUTLINE = 4 * OUTLINE_STRIPS };

/* The extreme points of each upright strip, and of each level one. */
typedef struct outline {
    box bounds;
    bool is_used[MOST_IN_OUTLINE];
    point extremes[MOST_IN_OUTLINE];
} outline;

/* Set `bounds` and zero the rest. Then add the points, which lie within them. */
void outline_add(outline *self, const point *points, int64_t count);

/* Moves the extremes to the front of their array, and counts them. */
int32_t outline_finish(outline *self);

box outline_widen(box bounds, const point *points, int64_t count);

#endif
