/* Opens an input that may be a table or a GIS file, as its first bytes tell. */
#ifndef LACAS_IMPORT_TABLE_LAYER_FILE_H
#define LACAS_IMPORT_TABLE_LAYER_FILE_H

#include "program/import/gdal/layer.h"
#include "program/import/gdal/plane_request.h"
#include "program/import/table/csv_record.h"

/* Zero-initialise it. */
typedef struct layer_file {
    const char *path; /* for messages */
    layer *features;  /* NULL for a table */
    buffer content;   /* of a file that GDAL cannot open by its name */
} layer_file;

/* Opens either `self->features` or `table`. A path such as city.gpkg:roads names a layer. `where`
 * and `encoding` may be NULL. */
bool layer_file_open(layer_file *self, csv_source *table, const char *path, const char *where,
                     const char *encoding, stated_system *stated, failure *why);

void layer_file_close(layer_file *self);

#endif
