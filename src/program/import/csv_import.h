/* Reads tables of points, segments and queries, and adds them to a problem. */
#ifndef LACAS_IMPORT_CSV_IMPORT_H
#define LACAS_IMPORT_CSV_IMPORT_H

#include "program/import/point_ids.h"
#include "program/store/instances/instance_reader.h"

typedef struct csv_files {
    csv_input points, segments, queries; /* their paths may be NULL */
    csv_input sides[MATRIX_SIDES];       /* likewise; they are labelled as `queries` would be */
    const char *start, *goal;            /* without `queries` */
    csv_dialect dialect;
    bool by_id;
} csv_files;

static inline bool csv_files_use_ids(const csv_files *files) {
    return files->by_id || files->points.text_column != NULL;
}

/* Zero-initialise it. A table that was not given has no path and no rows. */
typedef struct csv_tables {
    csv_table points, segments, queries;
    csv_table sides[MATRIX_SIDES];
} csv_tables;

/* With the notes on how it was read. */
bool csv_read_table(csv_table *table, const csv_request *request, problem *made, failure *why);

/* A flag's point, such as 3.5,-2. */
bool csv_read_place(const char *text, point *at);

bool csv_read_tables(const csv_files *files, csv_tables *tables, problem *made, failure *why);

/* These two move the coordinates out of the table. */
void csv_add_segments(csv_tables *tables, problem *made);
void csv_add_points(csv_tables *tables, problem *made);

/* By position or by id, as the flags say. */
bool csv_add_indexed_ends(const csv_files *files, index_base base, const csv_table *points,
                          const query_ends *ends, problem *made, failure *why);

/* From the table, or from `start` and `goal`. The problem has its locations. */
bool csv_add_queries(const csv_files *files, index_base base, const csv_tables *tables,
                     problem *made, failure *why);

void csv_tables_free(csv_tables *tables);

#endif
