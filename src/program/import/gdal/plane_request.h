/* What is known of the inputs' coordinate systems, and which plane is asked for. */
#ifndef LACAS_IMPORT_GDAL_PLANE_REQUEST_H
#define LACAS_IMPORT_GDAL_PLANE_REQUEST_H

#include "program/import/shapes/pins.h"
#include "program/support/systems.h"

typedef enum system_source {
    SYSTEM_NONE,
    SYSTEM_MENTIONED, /* by an SRID in a plain table, which does not ask for projecting */
    SYSTEM_ASSUMED,   /* by GeoJSON, in which people save plane coordinates too */
    SYSTEM_DECLARED
} system_source;

typedef struct stated_system {
    system_source source;
    char *text;            /* a code, a PROJ string or WKT; owned by the file's reader */
    bool has_degree_names; /* such as lon and lat, in a header */
} stated_system;

typedef struct plane_input {
    const char *path;
    stated_system stated;
    shapes *all;
    bool is_query;
} plane_input;

typedef enum plane_choice { PLANE_DEFAULT, PLANE_AUTO, PLANE_AS_GIVEN, PLANE_CODE } plane_choice;

typedef struct plane_request {
    plane_choice choice;
    const char *code;
    plane_input inputs[MOST_LAYERS]; /* none is empty; obstacles come first, and queries last */
    int32_t count;
} plane_request;

#endif
