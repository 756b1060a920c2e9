/* Reads the numbers of a CSV or TSV file. docs/importing.md lists what it accepts. */
#ifndef LACAS_IMPORT_TABLE_CSV_TABLE_H
#define LACAS_IMPORT_TABLE_CSV_TABLE_H

#include "program/import/table/csv_layout.h"
#include "program/import/table/number.h"

/* What settles a file that can be read in two ways. */
typedef struct csv_dialect {
    header_choice header;
    decimal_mark decimal;
    const char *encoding; /* of names that are not UTF-8; may be NULL */
} csv_dialect;

/* Zero-initialise it. */
typedef struct csv_table {
    const char *path;
    csv_layout layout;
    int64_t rows;
    int64_t gap_line; /* of the first row that follows a row of empty fields; 0 if none */
    buffer values;    /* `layout.width` doubles for each row */
    buffer lines;     /* an int64_t for each row */
    buffer ids;       /* a double for each row, if there is an id column; NaN for text */
    buffer names;     /* if there is a name column: a string for each row */
} csv_table;

bool csv_table_read(csv_table *table, const char *path, const csv_schema *schema,
                    const char *columns, const csv_dialect *dialect, failure *why);

/* Whether the ids are `first`, `first` + 1, and so on. */
bool csv_table_ids_count_from(const csv_table *table, double first);

void csv_table_free(csv_table *table);

#endif
