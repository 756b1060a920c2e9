/* Picks features by a condition in SQL. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_WHERE_H
#define LACAS_IMPORT_GDAL_WHERE_H

#include "program/import/gdal/library.h"

bool where_apply(const gdal_library *gdal, OGRLayerH features, const char *condition, failure *why);

#endif
