/* Chooses the plane in which paths are found, and brings the inputs into it. */
#ifndef LACAS_IMPORT_GDAL_PROJECTION_H
#define LACAS_IMPORT_GDAL_PROJECTION_H

#include "program/import/gdal/plane_request.h"
#include "program/support/attributes.h"

/* Changes the inputs' shapes, and sets the attributes of support/systems.h if the plane is known.
 */
bool projection_run(const plane_request *request, attributes *root, buffer *notes, failure *why);

#endif
