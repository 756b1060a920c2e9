/* The functions of GDAL that are used, as pointers. */
#ifndef LACAS_IMPORT_GDAL_FUNCTIONS_H
#define LACAS_IMPORT_GDAL_FUNCTIONS_H

#include <cpl_error.h>
#include <cpl_http.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

/* To use another function, add it here. */
// clang-format off
#define GDAL_FUNCTIONS(FUNCTION) \
    FUNCTION(CPLCalloc) \
    FUNCTION(CPLError) \
    FUNCTION(CPLHTTPSetFetchCallback) \
    FUNCTION(CPLSetErrorHandler) \
    FUNCTION(OGR_GT_Flatten) \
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
    FUNCTION(OSRSetPROJEnableNetwork) \
    FUNCTION(VSIAllocFilesystemPluginCallbacksStruct) \
    FUNCTION(VSIFreeFilesystemPluginCallbacksStruct) \
    FUNCTION(VSIGetFileSystemsPrefixes) \
    FUNCTION(VSIInstallPluginHandler)
// clang-format on

typedef struct gdal_library {
#define DECLARE_POINTER(name) __typeof__(name) *(name);
    GDAL_FUNCTIONS(DECLARE_POINTER)
#undef DECLARE_POINTER
} gdal_library;

#endif
