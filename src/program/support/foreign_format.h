/* Recognises files that are given in place of text or HDF5, to say what they are and what to do. */
#ifndef LACAS_SUPPORT_FOREIGN_FORMAT_H
#define LACAS_SUPPORT_FOREIGN_FORMAT_H

#include "program/support/failure.h"

#include <stddef.h>

/* Fails if the file's first bytes show another format. */
bool foreign_format_check(const char *path, const unsigned char *bytes, size_t size, failure *why);

/* The same by its path. A file that cannot be read passes. */
bool foreign_format_check_file(const char *path, failure *why);

/* The GIS formats that `import` reads through GDAL. */
typedef enum layer_format {
    LAYER_NONE,
    LAYER_GEOJSON,
    LAYER_SHAPEFILE,
    LAYER_ZIP, /* which may hold a Shapefile */
    LAYER_GEOPACKAGE,
    LAYER_FLATGEOBUF
} layer_format;

/* From a file's first bytes. Fails only when out of memory. */
bool foreign_format_find_layer(const unsigned char *bytes, size_t size, layer_format *found,
                               failure *why);

#endif
