/* Reads any geometries from a table's column of WKT. */
#ifndef LACAS_IMPORT_TABLE_SHAPE_TABLE_H
#define LACAS_IMPORT_TABLE_SHAPE_TABLE_H

#include "program/import/gdal/plane_request.h"
#include "program/import/table/csv_request.h"

/* The geometries of a file, and what reading them has found. */
typedef struct shape_set {
    shapes all;
    shape_losses losses;
    stated_system stated;
    int64_t features;                  /* that were picked */
    int64_t without_shape, first_bare; /* how many of those are empty, and the first one's place */
} shape_set;

/* Counts a feature whose parts were just added after the first `parts_before`. */
void shape_set_count(shape_set *set, int64_t parts_before, int64_t place);

/* `where` may be NULL. A part's place is its line. */
bool shape_table_read(csv_source *source, const csv_request *request, const char *where,
                      shape_set *set, failure *why);

#endif
