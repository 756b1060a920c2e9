/* Compares the names of columns, however people spell them. */
#ifndef LACAS_IMPORT_TABLE_COLUMN_NAME_H
#define LACAS_IMPORT_TABLE_COLUMN_NAME_H

#include "program/import/table/csv_record.h"

enum { NO_COLUMN = -1 };

typedef struct column_name {
    char text[48];
} column_name;

/* Lower case, without spaces, signs or a unit: "Start X (m)" and "start_x_m" are "startx". */
column_name column_name_simplify(const char *text, size_t length);

/* The simplified name of a header's column. */
column_name column_name_at(const csv_record *head, int32_t column);

/* Whether pandas or R leave their row index under this name. */
bool column_name_is_index(column_name name);

/* The words of a name in lower case, with single spaces: "StopID (2020)" is "stop id 2020". */
column_name column_words(const char *text);

/* Whether the first word of `text` is in a list. Both have spaces between their words. */
bool word_is_among(const char *text, const char *list);

bool any_word_is_among(const char *text, const char *list);

const char *last_word(const char *text);

int32_t column_find(const csv_record *head, column_name wanted, int32_t from);

/* The column with the earliest of these names, which have spaces between them. */
int32_t column_find_any(const csv_record *head, const char *names);

#endif
