/* The rows of a results file as lines with attributes. */
#ifndef LACAS_REPORT_PATH_FEATURES_H
#define LACAS_REPORT_PATH_FEATURES_H

#include "program/import/gdal/way_back.h"
#include "program/import/shapes/feature.h"
#include "program/store/results/matrix_labels.h"

enum { PATH_FEATURE_PARTS = RESULT_NAMES | RESULT_PATHS | RESULT_ENDS | RESULT_END_IDS };

/* Zero-initialise it. */
typedef struct path_features {
    line_feature feature; /* of the last row; before any, it has its fields' names and types */
    way_back *way;        /* NULL if the paths stay as they are stored */
    matrix_labels matrix;
    bool has_names, has_ids;
} path_features;

/* For up to three dimensions. The lines are in `system`, which may be NULL to leave them as they
 * are. */
bool path_features_open(path_features *self, const result_file_info *info, const char *system,
                        failure *why);

bool path_features_take(path_features *self, const result_row *row, failure *why);

void path_features_close(path_features *self);

#endif
