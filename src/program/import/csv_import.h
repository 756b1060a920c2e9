/* Makes a problem from tables of points, segments and queries. */
#ifndef LACAS_IMPORT_CSV_IMPORT_H
#define LACAS_IMPORT_CSV_IMPORT_H

#include "program/import/problem.h"
#include "program/import/table/csv_table.h"
#include "program/store/instances/instance_reader.h"

typedef struct csv_files {
    const char *points, *segments, *queries; /* the last two may be NULL */
    const char *point_columns, *segment_columns, *query_columns;
    int64_t start, goal; /* without `queries` */
    csv_dialect dialect;
    bool by_id;
} csv_files;

bool csv_import(const csv_files *files, index_base base, problem *made, failure *why);

#endif
