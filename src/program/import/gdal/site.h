/* Where on the globe the inputs lie, and the plane that suits that place. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_SITE_H
#define LACAS_IMPORT_GDAL_SITE_H

#include "program/import/gdal/input_systems.h"
#include "program/import/shapes/globe.h"

/* Zero-initialise it. */
typedef struct site {
    coordinate_system degrees; /* on the first input's datum */
    globe_circle circle;
    const plane_input *outlier; /* the last that more than doubles the circle; may be NULL */
} site;

/* Queries count only if they reach far beyond the rest, so that a cost seldom depends on which
 * other queries there are. */
bool site_find(site *self, const plane_request *request, const input_systems *systems,
               failure *why);

/* The largest error of scale in the local plane, were the Earth a sphere. */
double site_error(const site *self);

bool site_make_plane(const site *self, coordinate_system *plane, failure *why);

void site_free(site *self);

#endif
