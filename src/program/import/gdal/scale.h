/* Measures how much a projection misstates lengths. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_SCALE_H
#define LACAS_IMPORT_GDAL_SCALE_H

#include "program/import/gdal/system.h"
#include "program/import/shapes/sketch.h"

/* The largest share by which a short step's length differs from that on the ellipsoid, in any
 * direction and anywhere within a sketch. Infinite if no place there lies on the globe. */
bool scale_largest_error(const coordinate_system *plane, sketch *area, double *error, failure *why);

#endif
