/* GDAL's functions, loaded when they are first needed. Linking it would make every command start a
 * hundred libraries, and need them on every node. For this folder alone, which is compiled only if
 * GDAL's headers are found; absent.c stands in for it otherwise. */
#ifndef LACAS_IMPORT_GDAL_LIBRARY_H
#define LACAS_IMPORT_GDAL_LIBRARY_H

#include "program/support/failure.h"

#include <cpl_error.h>
#include <ogr_api.h>

/* To use another function, add it here. */
// clang-format off
#define GDAL_FUNCTIONS(FUNCTION) \
    FUNCTION(CPLQuietErrorHandler) \
    FUNCTION(CPLSetErrorHandler) \
    FUNCTION(OGR_G_CreateFromWkt) \
    FUNCTION(OGR_G_DestroyGeometry) \
    FUNCTION(OGR_G_GetGeometryCount) \
    FUNCTION(OGR_G_GetGeometryName) \
    FUNCTION(OGR_G_GetGeometryRef) \
    FUNCTION(OGR_G_GetGeometryType) \
    FUNCTION(OGR_G_GetPoint) \
    FUNCTION(OGR_G_GetPointCount) \
    FUNCTION(OGR_G_Is3D) \
    FUNCTION(OGR_G_IsEmpty) \
    FUNCTION(OGR_GT_Flatten)
// clang-format on

typedef struct gdal_library {
#define DECLARE_POINTER(name) __typeof__(name) *(name);
    GDAL_FUNCTIONS(DECLARE_POINTER)
#undef DECLARE_POINTER
} gdal_library;

/* NULL on failure, with a message that names `purpose`. For one thread at a time. */
const gdal_library *gdal_load(const char *purpose, failure *why);

#endif
