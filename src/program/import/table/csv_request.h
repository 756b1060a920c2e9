/* What is asked of a table, and what is found out about it before its rows are read. */
#ifndef LACAS_IMPORT_TABLE_CSV_REQUEST_H
#define LACAS_IMPORT_TABLE_CSV_REQUEST_H

#include "program/import/table/csv_schema.h"
#include "program/import/table/number.h"
#include "program/import/table/text_list.h"

#include <math.h>

enum { MOST_KEPT = 8, TITLE_SIZE = 80 };

typedef enum header_choice { HEADER_AUTO, HEADER_YES, HEADER_NO } header_choice;

/* What settles a file that can be read in two ways. */
typedef struct csv_dialect {
    header_choice header;
    decimal_mark decimal;
    const char *encoding; /* of texts that are not UTF-8; may be NULL */
    bool keep_totals;
} csv_dialect;

/* A table as the user gives it. The flags' values may be NULL. */
typedef struct csv_input {
    const char *path;
    const char *columns;     /* of the schema's flag */
    const char *text_column; /* of its `text_flag` */
} csv_input;

typedef struct csv_request {
    csv_input input;
    const csv_schema *schema;
    csv_dialect dialect;
    csv_space space;
    const text_list *ids; /* indexed lists whose texts may stand in place of indices */
    int32_t id_list_count;
} csv_request;

/* Why a column's texts are kept. */
typedef enum text_role {
    ROLE_CHOSEN,    /* by a flag */
    ROLE_ID,        /* id, node */
    ROLE_COUNTER,   /* index, fid: ids that a program made up */
    ROLE_ID_LIKE,   /* site_id, station, code */
    ROLE_NAME,      /* name, label */
    ROLE_ROW_INDEX, /* a first column without a name */
    ROLE_UNKNOWN    /* the first other column, which may be ids under any name */
} text_role;

typedef struct kept_column {
    int32_t column;
    text_role role;
    char title[TITLE_SIZE]; /* for messages: column 'site_id', or column 1 */
} kept_column;

typedef struct csv_layout {
    char delimiter;
    int64_t data_line; /* the number of lines before the rows */
    int32_t fields;    /* in each row */
    column_list columns;
    bool is_wkt; /* those hold geometries */
    int32_t dimensions;
    int32_t width;               /* the numbers in a point, a segment or a query */
    int32_t id_column;           /* the one that must count the rows if queries are to count them */
    bool id_is_guessed;          /* it has no name, so it must count the rows to be one */
    int32_t name_column;         /* under a header that also names `columns` */
    int64_t doubtful_line;       /* one that may be a header, but was not taken as one; 0 if none */
    kept_column kept[MOST_KEPT]; /* the points' possible ids, best first; or the queries' label */
    int32_t kept_count;
    column_list heights;             /* third coordinates */
    char height_title[TITLE_SIZE];   /* of the first of those or the third of `columns`, or of the
                                        geometries */
    char left_out_title[TITLE_SIZE]; /* of another column that would change paths; may be empty */
    bool takes_any_names;            /* `columns` are just those that are no ids */
    bool names_corners;              /* of boxes, and does not say which is the low one */
    bool has_names;                  /* `columns` have, in a header */
    bool is_in_degrees;              /* by those names */
    const char *units[MOST_VALUES];  /* likewise; NULL where none is named */
} csv_layout;

/* Whether a field is a number or one of the ids. */
static inline bool csv_request_accepts(const csv_request *request, const char *text) {
    bool accepted = number_is_readable(text);
    for (int32_t i = 0; !accepted && i < request->id_list_count; i++) {
        accepted = text_list_find(&request->ids[i], text, NAN) >= 0;
    }
    return accepted;
}

#endif
