/* Turns the geometries in a row into points, segments or a query. */
#ifndef LACAS_IMPORT_TABLE_CSV_SHAPES_H
#define LACAS_IMPORT_TABLE_CSV_SHAPES_H

#include "program/import/table/csv_request.h"

/* Zero-initialise it. */
typedef struct csv_shapes {
    buffer vertices;    /* a shape_vertex for each in the last row */
    buffer column;      /* those of one column */
    bool is_in_degrees; /* as a geometry's SRID says */
} csv_shapes;

/* Appends the row's numbers to `values`: none, or `layout->width` for each item. */
bool csv_shapes_read(csv_shapes *self, const csv_schema *schema, const csv_layout *layout,
                     const csv_record *row, buffer *values, failure *why);

void csv_shapes_free(csv_shapes *self);

#endif
