/* What the ending of an output's name asks for. */
#ifndef LACAS_SUPPORT_FILE_FORMAT_H
#define LACAS_SUPPORT_FILE_FORMAT_H

#include "program/support/failure.h"

typedef enum file_format {
    FORMAT_NONE,
    FORMAT_HDF5,
    FORMAT_CSV, /* or one of the next two, if the name says so */
    FORMAT_GEOJSON,
    FORMAT_GEOPACKAGE,
    FORMAT_SVG,
    FORMAT_HTML
} file_format;

/* The changes to a text that its name asks for. */
typedef struct text_packing {
    bool gzip; /* .gz or .svgz */
    bool tabs; /* .tsv or .tab */
} text_packing;

text_packing file_format_packing(const char *path);

/* GeoJSON or a GeoPackage by their endings, and otherwise CSV. */
file_format file_format_of_export(const char *path);

/* Fails if the name clearly means another format. Endings such as .out, and unknown ones, pass.
 * `writer` names the command. */
bool file_format_check(const char *path, file_format format, const char *writer, failure *why);

#endif
