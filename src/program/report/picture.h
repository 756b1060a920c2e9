/* One instance with the paths that some runs found, and a legend. */
#ifndef LACAS_REPORT_PICTURE_H
#define LACAS_REPORT_PICTURE_H

#include "program/store/instances/instance_reader.h"
#include "program/store/results/result_reader.h"

#include <stdio.h>

/* Zero-initialise it. */
typedef struct picture_layer {
    buffer label;
    buffer path; /* points */
    buffer tree; /* segments */
    const char *colour;
    lacas_result result; /* without its arrays */
} picture_layer;

/* Takes an instance's row from a results file, and sets `*found` if there is one. Fails if it was
 * solved from other data. */
bool picture_layer_load(picture_layer *layer, result_reader *results, const char *path,
                        const instance *shown, bool *found, failure *why);

void picture_layer_free(picture_layer *layer);

bool picture_draw(FILE *stream, const instance *shown, const char *input_name,
                  const picture_layer *layers, int64_t count, failure *why);

#endif
