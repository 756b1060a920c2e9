/* The columns that hold a row's values. */
#ifndef LACAS_IMPORT_TABLE_COLUMN_LIST_H
#define LACAS_IMPORT_TABLE_COLUMN_LIST_H

#include "lacas.h"
#include "program/import/table/column_name.h"

enum { MOST_VALUES = 2 * LACAS_MAX_DIMENSIONS };

typedef struct column_list {
    int32_t count;
    int32_t at[MOST_VALUES];
} column_list;

bool column_list_has(const column_list *list, int32_t column);

/* Whether a flag's value, which may be NULL, has numbers and no names. */
bool column_list_is_numbered(const char *list);

/* Looks up a list of names, or of numbers from 1 if `head` is NULL. */
bool column_list_find(const csv_record *head, const char *names, const char *separator,
                      column_list *found);

/* The same for a flag's list. */
static inline bool column_list_parse(const csv_record *head, const char *list, column_list *found) {
    return column_list_find(head, list, ",", found);
}

#endif
