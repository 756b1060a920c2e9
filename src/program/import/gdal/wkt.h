/* Reads points and lines from well-known text. */
#ifndef LACAS_IMPORT_GDAL_WKT_H
#define LACAS_IMPORT_GDAL_WKT_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

typedef struct shape_vertex {
    double x, y;
    double z;            /* NaN if there is none */
    bool is_point;       /* by itself, and not on a line */
    bool continues_line; /* from the vertex before it */
} shape_vertex;

/* Replaces `vertices` with those of all the geometry's parts, in their order. */
bool wkt_read(const char *text, buffer *vertices, failure *why);

#endif
