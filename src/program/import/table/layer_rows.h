/* Presents the features of a GIS layer as the rows of a table, whose last column is the geometry.
 */
#ifndef LACAS_IMPORT_TABLE_LAYER_ROWS_H
#define LACAS_IMPORT_TABLE_LAYER_ROWS_H

#include "program/import/table/csv_request.h"
#include "program/import/table/layer_file.h"

bool layer_rows_find_layout(const layer_file *file, const csv_request *request, csv_layout *layout,
                            failure *why);

/* Steps `row` to the next feature, whose line is its position from 1, or 0 after the last. Only the
 * fields that the layout uses are filled in. */
bool layer_rows_next(const layer_file *file, const csv_layout *layout, csv_record *row,
                     failure *why);

#endif
