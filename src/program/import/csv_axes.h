/* Notes on what the tables' coordinates measure, and on tables that may not agree in it. */
#ifndef LACAS_IMPORT_CSV_AXES_H
#define LACAS_IMPORT_CSV_AXES_H

#include "program/import/problem.h"
#include "program/import/table/csv_table.h"

/* Call it for each table as it is read, the points first. */
bool csv_note_axes(const csv_table *table, const csv_request *request, problem *made, failure *why);

/* For coordinates that are no table's. */
void csv_see_degrees(const char *path, const double *points, int64_t count, problem *made);

/* Call it once all are read, unless they are projected. */
bool csv_note_degrees(problem *made, failure *why);

#endif
