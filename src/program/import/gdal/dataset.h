/* Opens a local GIS file with the one driver that its format needs. For this folder alone. */
#ifndef LACAS_IMPORT_GDAL_DATASET_H
#define LACAS_IMPORT_GDAL_DATASET_H

#include "program/import/gdal/layer_request.h"
#include "program/import/gdal/library.h"

/* Zero-initialise it. */
typedef struct vector_dataset {
    GDALDatasetH handle;
    OGRLayerH layer; /* the one that was asked for */
    const char *memory_path;
    failure fault; /* an error that did not stop the opening; may be empty */
} vector_dataset;

bool vector_dataset_open(const gdal_library *gdal, vector_dataset *self,
                         const layer_request *request, failure *why);

void vector_dataset_close(const gdal_library *gdal, vector_dataset *self);

#endif
