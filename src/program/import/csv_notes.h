/* Notes on what the tables say that the problem leaves out, or may mean otherwise. */
#ifndef LACAS_IMPORT_CSV_NOTES_H
#define LACAS_IMPORT_CSV_NOTES_H

#include "program/import/problem.h"
#include "program/import/table/csv_table.h"

bool csv_note_table(const csv_table *table, const csv_request *request, problem *made,
                    failure *why);

/* One of those, for a table that has lost its third coordinate since. `advice` ends it. */
bool csv_note_heights(const csv_table *table, const csv_schema *schema, const char *advice,
                      problem *made, failure *why);

/* For queries by coordinates, once they are added. The table of points had `known` locations. */
bool csv_note_new_locations(const char *queries, int64_t known, problem *made, failure *why);

#endif
