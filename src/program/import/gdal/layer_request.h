/* Which features of which GIS file to read. */
#ifndef LACAS_IMPORT_GDAL_LAYER_REQUEST_H
#define LACAS_IMPORT_GDAL_LAYER_REQUEST_H

#include "program/support/foreign_format.h"
#include "solver/base/buffer.h"

typedef struct layer_request {
    const char *path; /* of the file */
    layer_format format;
    buffer *content;  /* if not empty, it is read instead of the file, and must outlive the layer */
    const char *name; /* of the layer; NULL if there must be only one */
    const char *where;    /* a condition in SQL; may be NULL */
    const char *encoding; /* of a Shapefile's texts; may be NULL */
} layer_request;

#endif
