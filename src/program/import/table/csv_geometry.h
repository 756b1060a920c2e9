/* Finds columns of well-known text, as QGIS, geopandas and PostGIS save them. */
#ifndef LACAS_IMPORT_TABLE_CSV_GEOMETRY_H
#define LACAS_IMPORT_TABLE_CSV_GEOMETRY_H

#include "program/import/table/csv_detector.h"

/* Skips a prefix such as "SRID=4326;", which PostGIS writes. */
const char *csv_geometry_text(const char *field);

/* Whether a field has the outline of one geometry. */
bool csv_is_geometry(const char *field);

/* Whether the layout's first column holds geometries. */
bool csv_has_geometry(detector *self);

/* If the table has geometries, and no flag chooses other columns, sets `is_wkt`, the delimiter, the
 * fields and the columns. Sets `*header` to its header's line, and leaves that in `head`; or to -1.
 */
bool csv_find_geometry(detector *self, int64_t *header, failure *why);

/* Sets the dimensions and the width of a table or a layer of geometries. */
bool csv_settle_geometries(const csv_request *request, const char *path, csv_layout *layout,
                           failure *why);

#endif
