/* Turns the geometries in a row into points, segments or a query. */
#ifndef LACAS_IMPORT_TABLE_CSV_SHAPES_H
#define LACAS_IMPORT_TABLE_CSV_SHAPES_H

#include "program/import/gdal/layer.h"
#include "program/import/gdal/plane_request.h"
#include "program/import/table/csv_request.h"

/* Set `losses` and `stated`, and zero the rest. */
typedef struct csv_shapes {
    shapes row; /* the last one's */
    shape_losses losses;
    stated_system *stated;
    buffer heights; /* of the row's vertices, in space */
} csv_shapes;

/* Records the system of a prefix such as "SRID=4326;", if the field has one. */
bool csv_shapes_read_srid(const char *field, stated_system *stated, failure *why);

/* Appends the row's numbers to `values`: none, or `layout->width` for each item. */
bool csv_shapes_read(csv_shapes *self, const csv_schema *schema, const csv_layout *layout,
                     const csv_record *row, buffer *values, failure *why);

/* Likewise for a layer's feature. */
bool csv_shapes_read_feature(csv_shapes *self, const csv_schema *schema, const csv_layout *layout,
                             const layer *features, buffer *values, failure *why);

void csv_shapes_free(csv_shapes *self);

#endif
