/* Covers everything within a radius of a world's edges and walls with convex pieces, one for each
 * edge. Round a corner, the pieces' sides are tangents of the arc, so they lie outside it. */
#ifndef LACAS_IMPORT_OUTLINE_BAND_H
#define LACAS_IMPORT_OUTLINE_BAND_H

#include "program/import/outline/world_probe.h"

/* A circle gets 72 sides, so their corners lie this much further out: 1 / cos(2.5 degrees). A path
 * round them is longer than one round the arc by no greater factor. */
enum { SIDES_OF_CIRCLE = 72 };
#define CORNER_FACTOR 1.000953

typedef struct band_shape {
    double radius;
    double least_angle;     /* between two tangents */
    const box_tree *spared; /* points beside the arcs, each of which gets a tangent of its own */
} band_shape;

/* Within the solid, the pieces may leave out whatever is further than a third of the radius from
 * the edges. They overlap widely, so that rounding opens no crack between them. */
bool band_cover(world_probe *probe, band_shape shape, shapes *pieces, failure *why);

#endif
