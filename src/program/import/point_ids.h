/* Turns the ends of queries into locations, by position or by one of the points' columns. */
#ifndef LACAS_IMPORT_POINT_IDS_H
#define LACAS_IMPORT_POINT_IDS_H

#include "program/import/problem.h"
#include "program/import/table/csv_table.h"
#include "program/store/hdf5/layout.h"

enum { NO_IDS = -1 };

/* Start, goal, start, goal...; or the sources or the targets of a matrix. */
typedef struct query_ends {
    const text_list *texts;
    const double *numbers;  /* NaN for other text */
    const csv_table *table; /* NULL for the flags --start and --goal */
} query_ends;

/* The other functions need this first. */
bool point_ids_index(csv_table *points, failure *why);

bool point_ids_add_queries_by_position(const csv_table *points, const query_ends *ends,
                                       index_base base, problem *made, failure *why);

/* Also keeps the ids that served. */
bool point_ids_add_queries_by_id(const csv_table *points, const query_ends *ends, problem *made,
                                 failure *why);

/* The likeliest of the kept columns to name the points, or NO_IDS. */
int32_t point_ids_best(const csv_table *points);

/* Keeps the ids, if the points have any, for queries that do not use them. */
bool point_ids_keep_best(const csv_table *points, problem *made, failure *why);

#endif
