/* Unites many small polygons, with GEOS. */
#ifndef LACAS_IMPORT_GDAL_RING_UNION_H
#define LACAS_IMPORT_GDAL_RING_UNION_H

#include "program/import/outline/rings.h"

/* Each ring of `pieces` is a simple polygon. `united` gets rings with the solid on their left, and
 * each shell has its holes after it. Messages name `purpose`. */
bool ring_union(const shapes *pieces, shapes *united, const char *purpose, failure *why);

#endif
