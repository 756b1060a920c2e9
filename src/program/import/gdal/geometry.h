/* Between GDAL's geometries and shapes. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_GEOMETRY_H
#define LACAS_IMPORT_GDAL_GEOMETRY_H

#include "program/import/gdal/library.h"
#include "program/import/shapes/shapes.h"

/* Adds each point, line and ring of any geometry as a part. */
bool geometry_read(const gdal_library *gdal, OGRGeometryH geometry, int64_t place, shapes *to,
                   shape_losses *losses, failure *why);

/* A new line, or a new polygon with its holes. */
OGRGeometryH geometry_make(const gdal_library *gdal, const shapes *all, int64_t index);

#endif
