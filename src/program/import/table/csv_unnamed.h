/* Finds the rows and columns of a table whose header, if it has one, does not name them. */
#ifndef LACAS_IMPORT_TABLE_CSV_UNNAMED_H
#define LACAS_IMPORT_TABLE_CSV_UNNAMED_H

#include "program/import/table/csv_detector.h"

/* Skips titles and a header that does not name the wanted columns, up to the first row. */
bool csv_find_first_row(detector *self, bool columns_given, failure *why);

/* Takes all the columns in their order, or all but a first one that counts the rows, or the one of
 * texts that a flag numbers. */
bool csv_choose_by_position(const detector *self, failure *why);

#endif
