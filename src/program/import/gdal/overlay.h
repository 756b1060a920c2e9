/* Mends and unites polygons with GEOS. */
#ifndef LACAS_IMPORT_GDAL_OVERLAY_H
#define LACAS_IMPORT_GDAL_OVERLAY_H

#include "program/import/shapes/pins.h"

/* Zero-initialise it. */
typedef struct mending {
    int64_t count;       /* of polygons that were not valid */
    int64_t first_place; /* of the first */
    char first_fault[80];
    int64_t walls; /* lines that were spikes or flat rings */
} mending;

/* Copies the parts, and makes each polygon valid. What a ring winds round more than once stays
 * inside. With `keeps_flat`, what has no area becomes lines. */
bool overlay_mend(const shapes *from, pins *touches, bool keeps_flat, shapes *to, mending *done,
                  failure *why);

/* Copies the parts, with valid polygons united where they overlap or share an edge. */
bool overlay_unite(const shapes *from, pins *touches, shapes *to, failure *why);

#endif
