/* Makes a problem from tables of points, segments and queries. */
#ifndef LACAS_IMPORT_CSV_IMPORT_H
#define LACAS_IMPORT_CSV_IMPORT_H

#include "program/import/problem.h"
#include "program/import/table/csv_table.h"
#include "program/store/instances/instance_reader.h"

typedef struct csv_files {
    csv_input points, segments, queries; /* the paths of the last two may be NULL */
    const char *start, *goal;            /* without `queries` */
    csv_dialect dialect;
    bool by_id;
} csv_files;

static inline bool csv_files_use_ids(const csv_files *files) {
    return files->by_id || files->points.text_column != NULL;
}

bool csv_import(const csv_files *files, index_base base, problem *made, failure *why);

#endif
