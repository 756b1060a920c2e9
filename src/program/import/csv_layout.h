/* Works out a table's delimiter, its header, and which columns hold the wanted values. */
#ifndef LACAS_IMPORT_CSV_LAYOUT_H
#define LACAS_IMPORT_CSV_LAYOUT_H

#include "program/import/csv_record.h"

enum { MOST_VALUES = 4, NO_COLUMN = -1 };

typedef enum header_choice { HEADER_AUTO, HEADER_YES, HEADER_NO } header_choice;

/* What a kind of table holds. */
typedef struct csv_schema {
    const char *const *spellings; /* lists of column names, such as "x y"; then NULL */
    const char *flag;             /* the one that names the columns */
    uint32_t widths;              /* a bit for each number of values that a row may have */
    bool has_indices;             /* so a first row of 0,1 is ordinary */
} csv_schema;

typedef struct csv_layout {
    char delimiter;
    int64_t data_line; /* the number of lines before the rows */
    int32_t fields;    /* in each row */
    int32_t width;
    int32_t columns[MOST_VALUES];
    int32_t id_column, name_column;
    bool id_is_guessed;    /* it has no name, so it must count the rows to be one */
    int64_t doubtful_line; /* one that may be a header, but was not taken as one; 0 if none */
} csv_layout;

/* `columns` is the value of the schema's flag, or NULL. */
bool csv_find_layout(const csv_source *source, const csv_schema *schema, const char *columns,
                     header_choice header, csv_layout *layout, failure *why);

#endif
