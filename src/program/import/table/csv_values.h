/* Reads a table's numbers, all with one decimal mark, which any of them may show. */
#ifndef LACAS_IMPORT_TABLE_CSV_VALUES_H
#define LACAS_IMPORT_TABLE_CSV_VALUES_H

#include "program/import/table/csv_record.h"
#include "program/import/table/number.h"

/* Set the first four fields, and zero the rest. */
typedef struct csv_values {
    const char *path;
    buffer *numbers;      /* of doubles */
    decimal_mark decimal; /* as it is known so far */
    bool may_be_text;     /* so what is not clearly a number is NaN, and no error */
    int64_t decimal_line; /* where the file showed the mark; 0 if it was given */
    buffer open_values;
    bool open_points, open_commas;
    failure first_doubt;
} csv_values;

/* `advice` ends the message about a field that is no number. */
bool csv_values_add(csv_values *self, const csv_record *row, int32_t column, const char *advice,
                    failure *why);

/* Decides the numbers that came before any showed the mark. */
bool csv_values_settle(csv_values *self, char delimiter, failure *why);

void csv_values_free(csv_values *self);

#endif
