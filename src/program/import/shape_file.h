/* Reads the polygons and lines of --polygons or --boundary. */
#ifndef LACAS_IMPORT_SHAPE_FILE_H
#define LACAS_IMPORT_SHAPE_FILE_H

#include "program/import/table/shape_table.h"

/* As the user gives it. All may be NULL. */
typedef struct shape_input {
    const char *path, *where, *column;
} shape_input;

/* Zero-initialise it. One that was not given has no path. */
typedef struct shape_file {
    const char *path;       /* for messages */
    const char *place_name; /* what the places of its parts count */
    shape_set set;          /* without points */
    bool spans_a_turn;      /* from -180 to 180 */
} shape_file;

bool shape_file_read(shape_file *self, shape_input input, const csv_dialect *dialect, buffer *notes,
                     failure *why);

void shape_file_free(shape_file *self);

#endif
