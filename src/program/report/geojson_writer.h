/* Writes a collection of lines as GeoJSON, quickly and without GDAL. */
#ifndef LACAS_REPORT_GEOJSON_WRITER_H
#define LACAS_REPORT_GEOJSON_WRITER_H

#include "program/import/shapes/feature.h"

#include <stdio.h>

/* Start with {.stream = stream}. Errors in writing stay in the stream. */
typedef struct geojson_writer {
    FILE *stream;
    buffer text;
    bool has_features;
} geojson_writer;

/* Whether GeoJSON has a way to name a system. */
bool geojson_can_name(const char *system);

/* `system` is such a one, or NULL. */
void geojson_begin(geojson_writer *self, const char *layer_name, const char *system);

/* False when out of memory. */
bool geojson_add(geojson_writer *self, const line_feature *feature);

/* Also frees the memory. */
void geojson_finish(geojson_writer *self);

#endif
