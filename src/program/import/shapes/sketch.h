/* A few points that span nearly the same convex hull as very many. */
#ifndef LACAS_IMPORT_SHAPES_SKETCH_H
#define LACAS_IMPORT_SHAPES_SKETCH_H

#include "solver/geometry/point.h"

enum { SKETCH_STRIPS = 128, MOST_IN_SKETCH = 4 * SKETCH_STRIPS };

/* The extreme points of each upright strip, and of each level one. */
typedef struct sketch {
    box bounds;
    bool is_used[MOST_IN_SKETCH];
    point extremes[MOST_IN_SKETCH];
} sketch;

/* Set `bounds` and zero the rest. Then add the points, which lie within them. */
void sketch_add(sketch *self, const point *points, int64_t count);

/* Moves the extremes to the front of their array, and counts them. */
int32_t sketch_finish(sketch *self);

box sketch_widen(box bounds, const point *points, int64_t count);

#endif
