/* Reads the numbers of a CSV or TSV file, or a GIS layer. docs/importing.md lists what it accepts.
 */
#ifndef LACAS_IMPORT_TABLE_CSV_TABLE_H
#define LACAS_IMPORT_TABLE_CSV_TABLE_H

#include "program/import/gdal/plane_request.h"
#include "program/import/table/csv_layout.h"
#include "program/import/table/summary_rows.h"

/* Zero-initialise it. */
typedef struct csv_table {
    const char *path; /* for messages */
    csv_layout layout;
    int64_t rows;              /* a geometry counts once for each of its points or segments */
    int64_t split_line;        /* of the first geometry with several of those; 0 if none */
    int64_t gap_line;          /* of the first row that follows a row of empty fields; 0 if none */
    buffer values;             /* `layout.width` doubles for each row; NaN for an id that is text */
    buffer lines;              /* an int64_t for each row */
    text_list ends;            /* the values as they were written, if they are indices or ids */
    text_list kept[MOST_KEPT]; /* for each of `layout.kept` */
    bool has_numeric_id;       /* in `layout.id_column` */
    bool ids_count_from[2];    /* whether that column is 0, 1, 2..., and whether it is 1, 2, 3... */
    double lowest, highest;    /* of the third coordinates; infinite if there are none */
    bool is_in_degrees;
    stated_system stated;
    int64_t bare_features;   /* of a layer, that have no geometry */
    summary_verdict summary; /* a row that was read, but may not be data */
} csv_table;

bool csv_table_read(csv_table *table, const csv_request *request, failure *why);

static inline int64_t csv_table_line(const csv_table *table, int64_t row) {
    return ((const int64_t *)table->lines.data)[row];
}

/* Drops the third of three coordinates, as if it had never been read. */
void csv_table_flatten(csv_table *table);

void csv_table_free(csv_table *table);

#endif
