/* Finds the rows and columns of a table whose header, if it has one, does not name them. */
#ifndef LACAS_IMPORT_TABLE_CSV_UNNAMED_H
#define LACAS_IMPORT_TABLE_CSV_UNNAMED_H

#include "program/import/table/csv_detector.h"

/* Skips titles and a header that does not name the wanted columns, up to the first row. */
bool csv_find_first_row(detector *self, bool columns_given, failure *why);

/* Takes all the columns in their order, or all but a first one that counts the rows, or the one of
 * texts that a flag numbers. */
bool csv_choose_by_position(const detector *self, failure *why);

/* With --dimensions, points may have any names, such as those of an arm's joints, if all other
 * columns are ids. Sets `*header` and the columns, and leaves the line in `head`, if that is so. */
void csv_take_any_names(detector *self, int64_t *header);

#endif
