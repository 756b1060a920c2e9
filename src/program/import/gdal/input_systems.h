/* Decides which coordinate system each input is in. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_INPUT_SYSTEMS_H
#define LACAS_IMPORT_GDAL_INPUT_SYSTEMS_H

#include "program/import/gdal/plane_request.h"
#include "program/import/gdal/system.h"

/* Zero-initialise it. */
typedef struct input_systems {
    const coordinate_system *of[MOST_LAYERS]; /* equal systems are one; all NULL if none is known */
    coordinate_system stated[MOST_LAYERS];
    coordinate_system degrees, code; /* WGS 84, and that of the request */
    const plane_input *lender;       /* the first with a system, which goes to those without */
} input_systems;

bool input_systems_find(input_systems *self, const plane_request *request, buffer *notes,
                        failure *why);

void input_systems_free(input_systems *self);

#endif
