/* Reads well-known text. */
#ifndef LACAS_IMPORT_GDAL_WKT_H
#define LACAS_IMPORT_GDAL_WKT_H

#include "program/import/shapes/shapes.h"

/* Adds the geometry's parts, in their order. */
bool wkt_read(const char *text, int64_t place, shapes *to, shape_losses *losses, failure *why);

#endif
