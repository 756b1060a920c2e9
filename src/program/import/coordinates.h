/* Puts the coordinates of all the inputs into one plane. */
#ifndef LACAS_IMPORT_COORDINATES_H
#define LACAS_IMPORT_COORDINATES_H

#include "program/import/problem.h"
#include "program/import/shape_file.h"
#include "program/import/table/csv_table.h"

/* Those from the queries on hold only ends of queries. */
enum { SEGMENT_TABLE, POINT_TABLE, QUERY_TABLE, SOURCE_TABLE, TARGET_TABLE, MOST_TABLES };

/* The inputs that have coordinates. Any may be empty. */
typedef struct placed_inputs {
    shape_file polygons, boundary;
    csv_table *tables[MOST_TABLES];
} placed_inputs;

/* `crs` is the flag's value, or NULL. Plain tables stay as they are without it, and need no GDAL.
 */
bool coordinates_settle(placed_inputs *inputs, const char *crs, problem *made, failure *why);

/* Copies a table's coordinates: segments as lines, and all others as points. */
bool coordinates_of_table(const placed_inputs *inputs, int32_t table, shapes *to, failure *why);

#endif
