/* What is known of a table's layout, and the tools for working it out from its first lines. */
#ifndef LACAS_IMPORT_TABLE_CSV_DETECTOR_H
#define LACAS_IMPORT_TABLE_CSV_DETECTOR_H

#include "program/import/table/csv_request.h"

#define DELIMITERS "\t;,| "
#define END_WORDS                                                                                  \
    "start goal end from to source target origin orig destination dest src dst pickup dropoff"

typedef struct detector {
    const csv_source *source;
    const csv_request *request;
    const csv_schema *schema;
    const char *path;
    csv_layout *layout;
    csv_space space;
    csv_record head, row;
    bool has_header; /* `head` holds it */
    int32_t shift;   /* 1 if the header leaves out the first column, and otherwise 0 */
    bool out_of_memory;
} detector;

/* Splits a line of the preview into `record`, which is the detector's `head` or `row`. */
const csv_record *detector_split(detector *self, int64_t line, char delimiter, csv_record *record);

/* For messages: the usual names of the table's columns. */
const char *detector_usual_names(const detector *self);

/* A column's name in the header; empty if there is none. */
const char *detector_title(const detector *self, int32_t column);

/* For messages: column 'site_id', or column 1. */
void detector_describe(const detector *self, int32_t column, char shown[TITLE_SIZE]);

/* The number of fields that could be a row's values: numbers, or known ids. */
int32_t detector_count_values(const detector *self, const csv_record *record);

/* The first line from `line` on that has text and is no comment, split into `row`; or the end. */
int64_t detector_next_content(detector *self, int64_t line);

/* The delimiter under which the lines of the preview have the fewest fields that are not values,
 * among those that give two or more values. */
char detector_guess_delimiter(detector *self);

#endif
