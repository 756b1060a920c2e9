/* The paths of a results file as a GIS layer, in the user's coordinate system. */
#ifndef LACAS_REPORT_LAYER_EXPORT_H
#define LACAS_REPORT_LAYER_EXPORT_H

#include "program/report/path_features.h"
#include "program/store/results/result_reader.h"

#include <stdio.h>

/* The reader has PATH_FEATURE_PARTS. Errors in writing stay in the stream. */
bool layer_export_geojson(FILE *stream, result_reader *reader, buffer *notes, failure *why);

/* `shown` stands for `path` in messages. */
bool layer_export_geopackage(const char *path, const char *shown, result_reader *reader,
                             failure *why);

#endif
