/* Copies all the inputs into one plane. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_TRANSFER_H
#define LACAS_IMPORT_GDAL_TRANSFER_H

#include "program/import/gdal/site.h"

/* Zero-initialise it. */
typedef struct transfer {
    shapes moved[MOST_LAYERS];      /* empty for an input that is in the plane already */
    int64_t crossings[MOST_LAYERS]; /* of edges that are taken across 180 degrees */
    double scale_error;             /* for a projected plane */
} transfer;

bool transfer_run(transfer *self, const plane_request *request, const input_systems *systems,
                  const site *place, const coordinate_system *plane, failure *why);

void transfer_free(transfer *self);

#endif
