/* Reads the features of one layer of a local GIS file. */
#ifndef LACAS_IMPORT_GDAL_LAYER_H
#define LACAS_IMPORT_GDAL_LAYER_H

#include "program/import/gdal/layer_request.h"
#include "program/import/shapes/shapes.h"

typedef struct layer layer;

/* NULL on failure. Messages of this module do not begin with the file's name. */
layer *layer_open(const layer_request *request, failure *why);

/* Accepts NULL. */
void layer_close(layer *self);

/* Sets `*text` to its coordinate system, to be freed, or to NULL if it has none. */
bool layer_system(const layer *self, char **text, failure *why);

/* Steps to the next feature, and sets `*found` if there is one. */
bool layer_next(layer *self, bool *found, failure *why);

/* The feature's number, as GIS programs show it. */
int64_t layer_feature_id(const layer *self);

/* Adds the feature's parts, with that number as their place. */
bool layer_read_shapes(const layer *self, shapes *to, shape_losses *losses, failure *why);

/* That number is the last field. A text lasts until the next call, and is empty for a null. */
int32_t layer_field_count(const layer *self);
const char *layer_field_name(const layer *self, int32_t field);
const char *layer_field_text(layer *self, int32_t field);

/* The first thing that GDAL found odd and read past, or NULL. */
const char *layer_warning(const layer *self);

#endif
