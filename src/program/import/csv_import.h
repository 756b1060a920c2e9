/* Reads tables of points, obstacles and queries, and adds them to a problem. */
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
    csv_input boxes; /* its path may be NULL too */
} csv_files;

static inline bool csv_files_use_ids(const csv_files *files) {
    return files->by_id || files->points.text_column != NULL;
}

/* Zero-initialise it. A table that was not given has no path and no rows. */
typedef struct csv_tables {
    csv_table points, segments, boxes, queries;
    csv_table sides[MATRIX_SIDES];
    csv_space space; /* of those that were read so far */
} csv_tables;

/* With the notes on how it was read. */
bool csv_read_table(csv_table *table, const csv_request *request, problem *made, failure *why);

/* A flag's point, such as 3.5,-2. Returns the number of its coordinates, or 0 if it is none. */
int32_t csv_read_place(const char *text, double at[LACAS_MAX_DIMENSIONS]);

/* Whether --start and --goal are coordinates, and not indices or ids. */
bool csv_files_have_places(const csv_files *files);

/* Sets the world's dimensions, starting from `space`. */
bool csv_read_tables(const csv_files *files, csv_space space, csv_tables *tables, problem *made,
                     failure *why);

/* These two move the coordinates out of the table. */
void csv_add_obstacles(csv_tables *tables, problem *made);
void csv_add_points(csv_tables *tables, problem *made);

/* By position or by id, as the flags say. */
bool csv_add_indexed_ends(const csv_files *files, index_base base, const csv_table *points,
                          const query_ends *ends, problem *made, failure *why);

/* From the table, or from `start` and `goal`. The problem has its locations. */
bool csv_add_queries(const csv_files *files, index_base base, const csv_tables *tables,
                     problem *made, failure *why);

void csv_tables_free(csv_tables *tables);

#endif
