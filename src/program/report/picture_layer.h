/* One run's answer to the instance in a picture. */
#ifndef LACAS_REPORT_PICTURE_LAYER_H
#define LACAS_REPORT_PICTURE_LAYER_H

#include "program/drawing/style.h"
#include "program/report/projection.h"
#include "program/store/instances/instance_reader.h"
#include "program/store/results/result_reader.h"

/* Zero-initialise it. */
typedef struct picture_layer {
    buffer label;
    buffer whole_path; /* with every coordinate */
    buffer path;       /* points, as they are seen */
    buffer tree;       /* segments, likewise */
    style look;
    lacas_result result; /* without its arrays */
    bool is_sampler;
} picture_layer;

/* Takes an instance's row from a results file, and sets `*found` if there is one. Fails if it was
 * solved from other data. */
bool picture_layer_load(picture_layer *layer, result_reader *results, const char *path,
                        const instance *shown, view_axes axes, bool *found, failure *why);

/* The first layer that has the same path as this one, which alone is drawn. */
int64_t picture_layer_original(const picture_layer *layers, int64_t index);

void picture_layer_free(picture_layer *layer);

#endif
