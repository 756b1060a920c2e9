/* The kinds of table, and the names that their columns go by. */
#ifndef LACAS_IMPORT_TABLE_CSV_SCHEMA_H
#define LACAS_IMPORT_TABLE_CSV_SCHEMA_H

#include "program/import/table/column_name.h"

enum { MOST_VALUES = 4 };

typedef struct csv_schema {
    const char *const *spellings; /* lists of column names, such as "x y"; then NULL */
    const char *flag;             /* the one that names the columns */
    const char *text_flag; /* the one that names a column of texts to keep; NULL if none are */
    uint32_t widths;       /* a bit for each number of values that a row may have */
    int32_t index_width;   /* the one at which the values are indices or ids; 0 for none */
} csv_schema;

extern const csv_schema point_schema, segment_schema, query_schema;

/* A matrix's sources and targets: points, or a list of indices or ids. */
extern const csv_schema source_schema, target_schema;

/* One column of any geometries. */
extern const csv_schema shape_schema;

static inline bool csv_schema_is_for_points(const csv_schema *schema) {
    return (schema->widths >> MOST_VALUES) == 0;
}

/* The columns that hold a row's values. */
typedef struct column_list {
    int32_t count;
    int32_t at[MOST_VALUES];
} column_list;

bool csv_schema_has_width(const csv_schema *schema, int32_t width);

/* Whether a line has one of the schema's sets of names. */
bool csv_schema_match(const csv_schema *schema, const csv_record *head, column_list *found);

bool column_list_has(const column_list *list, int32_t column);

/* Whether a flag's value, which may be NULL, has numbers and no names. */
bool column_list_is_numbered(const char *list);

/* Looks up a flag's list of names, or of numbers from 1 if `head` is NULL. */
bool column_list_parse(const csv_record *head, const char *list, column_list *found);

#endif
