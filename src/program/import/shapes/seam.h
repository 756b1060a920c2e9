/* Longitudes that cross 180 degrees. `seam` is that longitude, in the coordinates' unit. */
#ifndef LACAS_IMPORT_SHAPES_SEAM_H
#define LACAS_IMPORT_SHAPES_SEAM_H

#include "program/import/shapes/shapes.h"

/* The first vertex that cannot be a longitude and a latitude, or NULL. */
const point *seam_find_stray(const shapes *all, double seam);

/* Brings longitudes between -seam and seam. An edge between two that are more than half a turn
 * apart goes the short way: up to the seam, by a hop to its other side, and on. `*crossings` counts
 * those. An edge of a whole turn goes round, as along a polar cap. */
bool seam_split(shapes *all, double seam, int64_t *crossings, failure *why);

static inline bool seam_is_hop(point from, point to, double seam) {
    return fabs(from.x - to.x) == 2 * seam;
}

/* Copies a line, as several where it crosses the seam. Its longitudes are within range. */
bool seam_cut_line(shapes *to, const point *vertices, int64_t count, double seam, failure *why);

#endif
