/* Carries shapes into another system. An edge that is straight in one is bent in the other, and
 * gets vertices where that matters. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_REPROJECT_H
#define LACAS_IMPORT_GDAL_REPROJECT_H

#include "program/import/gdal/system.h"
#include "program/import/shapes/shapes.h"

/* How far an edge may stray from its image, in metres, among shapes that span so many. */
static inline double reproject_tolerance(double span) {
    return max_double(0.01, 1e-6 * span);
}

/* Replaces `to`. A message names the point that fails. */
bool reproject(const transformation *way, double tolerance, const shapes *from, shapes *to,
               failure *why);

/* A bound on how sharply straight lines bend around a point, as the inverse of metres. */
double reproject_curvature(const coordinate_system *own, point at);

#endif
