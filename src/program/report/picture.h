/* One instance with the paths that some runs found, its coordinates, and a legend. */
#ifndef LACAS_REPORT_PICTURE_H
#define LACAS_REPORT_PICTURE_H

#include "program/report/picture_layer.h"

bool picture_draw(FILE *stream, const instance *shown, view_axes axes, const char *input_name,
                  const picture_layer *layers, int64_t count, failure *why);

#endif
