/* The kinds of table, and the names that their columns go by. */
#ifndef LACAS_IMPORT_TABLE_CSV_SCHEMA_H
#define LACAS_IMPORT_TABLE_CSV_SCHEMA_H

#include "program/import/table/axis_columns.h"

typedef struct csv_schema {
    const char *const *spellings; /* lists of column names, such as "x y"; then NULL */
    const char *space_names;      /* for messages; NULL for a table that is always plane */
    const char *flag;             /* the one that names the columns */
    const char *text_flag; /* the one that names a column of texts to keep; NULL if none are */
    int32_t points;        /* in a row of coordinates */
    int32_t index_width;   /* the values in a row of indices or ids; 0 for none */
} csv_schema;

extern const csv_schema point_schema, segment_schema, box_schema, query_schema;

/* A matrix's sources and targets: points, or a list of indices or ids. */
extern const csv_schema source_schema, target_schema;

/* One column of any geometries. */
extern const csv_schema shape_schema;

static inline bool csv_schema_is_for_points(const csv_schema *schema) {
    return schema->points == 1;
}

bool csv_schema_has_width(const csv_schema *schema, int32_t dimensions, int32_t width);

/* Whether a line has one of the schema's sets of names. They may have other dimensions than were
 * asked for, if none has those. */
bool csv_schema_match(const csv_schema *schema, const csv_record *head, csv_space space,
                      column_list *found);

#endif
