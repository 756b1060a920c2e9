/* Writes a GeoPackage with one layer of lines. */
#ifndef LACAS_IMPORT_GDAL_PACKAGE_H
#define LACAS_IMPORT_GDAL_PACKAGE_H

#include "program/import/shapes/feature.h"

typedef struct package package;

typedef struct package_settings {
    const char *layer_name;
    const char *system;        /* NULL if none is known */
    const line_feature *model; /* for its fields' names and types */
    bool has_pieces;           /* so every geometry is a MultiLineString */
} package_settings;

/* NULL on failure. There must be no file at `path`. */
package *package_create(const char *path, package_settings settings, failure *why);

bool package_add(package *self, const line_feature *feature, failure *why);

/* Completes and closes the file. */
bool package_finish(package *self, failure *why);

/* Accepts NULL. */
void package_free(package *self);

#endif
