/* What is known of a table's layout, and the tools for working it out from its first lines. */
#ifndef LACAS_IMPORT_TABLE_CSV_DETECTOR_H
#define LACAS_IMPORT_TABLE_CSV_DETECTOR_H

#include "program/import/table/csv_schema.h"

#define DELIMITERS "\t;,| "

typedef enum header_choice { HEADER_AUTO, HEADER_YES, HEADER_NO } header_choice;

typedef struct csv_layout {
    char delimiter;
    int64_t data_line; /* the number of lines before the rows */
    int32_t fields;    /* in each row */
    column_list columns;
    int32_t id_column, name_column;
    bool id_is_guessed;    /* it has no name, so it must count the rows to be one */
    int64_t doubtful_line; /* one that may be a header, but was not taken as one; 0 if none */
} csv_layout;

typedef struct detector {
    const csv_source *source;
    const csv_schema *schema;
    const char *path;
    csv_layout *layout;
    csv_record head, row;
    bool out_of_memory;
} detector;

/* Splits a line of the preview into `record`, which is the detector's `head` or `row`. */
const csv_record *detector_split(detector *self, int64_t line, char delimiter, csv_record *record);

/* The number of fields that could be a row's values. */
int32_t detector_count_values(const detector *self, const csv_record *record);

/* The first line from `line` on that has text and is no comment, split into `row`; or the end. */
int64_t detector_next_content(detector *self, int64_t line);

/* The delimiter under which the lines of the preview have the fewest fields that are not values,
 * among those that give two or more values. */
char detector_guess_delimiter(detector *self);

#endif
