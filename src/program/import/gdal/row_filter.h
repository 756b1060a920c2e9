/* Picks the rows of a table by a condition in SQL, as for the features of a layer. */
#ifndef LACAS_IMPORT_GDAL_ROW_FILTER_H
#define LACAS_IMPORT_GDAL_ROW_FILTER_H

#include "program/support/failure.h"

#include <stdint.h>

/* The cells are row by row, after a row of names. */
typedef struct text_rows {
    int64_t rows;
    int32_t columns;
    const char *const *cells;
    const double *numbers; /* each cell's value, or NaN */
} text_rows;

/* Sets `is_picked` for those rows. A column is one of numbers if all its cells are, or are missing.
 */
bool row_filter_pick(const text_rows *table, const char *condition, bool *is_picked, failure *why);

#endif
