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
    FUNCTION(CPLSetConfigOption) \
    FUNCTION(CPLSetErrorHandler) \
    FUNCTION(CSLDestroy) \
    FUNCTION(GDALClose) \
    FUNCTION(GDALCreate) \
    FUNCTION(GDALDatasetCommitTransaction) \
    FUNCTION(GDALDatasetCreateLayer) \
    FUNCTION(GDALDatasetGetLayer) \
    FUNCTION(GDALDatasetGetLayerCount) \
    FUNCTION(GDALDatasetRasterIO) \
    FUNCTION(GDALDatasetStartTransaction) \
    FUNCTION(GDALGetColorEntry) \
    FUNCTION(GDALGetColorEntryCount) \
    FUNCTION(GDALGetDriverByName) \
    FUNCTION(GDALGetMetadataItem) \
    FUNCTION(GDALGetRasterBand) \
    FUNCTION(GDALGetRasterColorTable) \
    FUNCTION(GDALGetRasterCount) \
    FUNCTION(GDALGetRasterDataType) \
    FUNCTION(GDALGetRasterNoDataValue) \
    FUNCTION(GDALGetRasterXSize) \
    FUNCTION(GDALGetRasterYSize) \
    FUNCTION(GDALOpenEx) \
    FUNCTION(OCTDestroyCoordinateTransformation) \
    FUNCTION(OCTNewCoordinateTransformation) \
    FUNCTION(OCTTransformEx) \
    FUNCTION(OGRGetGEOSVersion) \
    FUNCTION(OGR_FD_GetFieldCount) \
    FUNCTION(OGR_FD_GetFieldDefn) \
    FUNCTION(OGR_F_Create) \
    FUNCTION(OGR_F_Destroy) \
    FUNCTION(OGR_F_GetFID) \
    FUNCTION(OGR_F_GetFieldAsDouble) \
    FUNCTION(OGR_F_GetFieldAsString) \
    FUNCTION(OGR_F_GetFieldDefnRef) \
    FUNCTION(OGR_F_GetGeometryRef) \
    FUNCTION(OGR_F_IsFieldSetAndNotNull) \
    FUNCTION(OGR_F_SetFID) \
    FUNCTION(OGR_F_SetFieldDouble) \
    FUNCTION(OGR_F_SetFieldInteger64) \
    FUNCTION(OGR_F_SetFieldNull) \
    FUNCTION(OGR_F_SetFieldString) \
    FUNCTION(OGR_F_SetGeometryDirectly) \
    FUNCTION(OGR_Fld_Create) \
    FUNCTION(OGR_Fld_Destroy) \
    FUNCTION(OGR_Fld_GetNameRef) \
    FUNCTION(OGR_Fld_GetType) \
    FUNCTION(OGR_GT_Flatten) \
    FUNCTION(OGR_G_AddGeometryDirectly) \
    FUNCTION(OGR_G_Clone) \
    FUNCTION(OGR_G_CreateFromWkt) \
    FUNCTION(OGR_G_CreateGeometry) \
    FUNCTION(OGR_G_DestroyGeometry) \
    FUNCTION(OGR_G_GetEnvelope) \
    FUNCTION(OGR_G_GetGeometryCount) \
    FUNCTION(OGR_G_GetGeometryName) \
    FUNCTION(OGR_G_GetGeometryRef) \
    FUNCTION(OGR_G_GetGeometryType) \
    FUNCTION(OGR_G_GetLinearGeometry) \
    FUNCTION(OGR_G_GetPoint) \
    FUNCTION(OGR_G_GetPointCount) \
    FUNCTION(OGR_G_HasCurveGeometry) \
    FUNCTION(OGR_G_Is3D) \
    FUNCTION(OGR_G_IsEmpty) \
    FUNCTION(OGR_G_IsValid) \
    FUNCTION(OGR_G_MakeValid) \
    FUNCTION(OGR_G_MakeValidEx) \
    FUNCTION(OGR_G_SetPoints) \
    FUNCTION(OGR_G_Union) \
    FUNCTION(OGR_G_UnionCascaded) \
    FUNCTION(OGR_L_CreateFeature) \
    FUNCTION(OGR_L_CreateField) \
    FUNCTION(OGR_L_GetFIDColumn) \
    FUNCTION(OGR_L_GetGeomType) \
    FUNCTION(OGR_L_GetLayerDefn) \
    FUNCTION(OGR_L_GetName) \
    FUNCTION(OGR_L_GetNextFeature) \
    FUNCTION(OGR_L_GetSpatialRef) \
    FUNCTION(OGR_L_ResetReading) \
    FUNCTION(OGR_L_SetAttributeFilter) \
    FUNCTION(OSRClone) \
    FUNCTION(OSRCloneGeogCS) \
    FUNCTION(OSRCopyGeogCSFrom) \
    FUNCTION(OSRDemoteTo2D) \
    FUNCTION(OSRExportToProj4) \
    FUNCTION(OSRExportToWktEx) \
    FUNCTION(OSRGetAngularUnits) \
    FUNCTION(OSRGetAuthorityCode) \
    FUNCTION(OSRGetAuthorityName) \
    FUNCTION(OSRGetAxesCount) \
    FUNCTION(OSRGetLinearUnits) \
    FUNCTION(OSRGetName) \
    FUNCTION(OSRGetSemiMajor) \
    FUNCTION(OSRGetSemiMinor) \
    FUNCTION(OSRImportFromEPSG) \
    FUNCTION(OSRImportFromProj4) \
    FUNCTION(OSRImportFromWkt) \
    FUNCTION(OSRIsGeographic) \
    FUNCTION(OSRIsProjected) \
    FUNCTION(OSRIsSameEx) \
    FUNCTION(OSRNewSpatialReference) \
    FUNCTION(OSRRelease) \
    FUNCTION(OSRSetAngularUnits) \
    FUNCTION(OSRSetAxisMappingStrategy) \
    FUNCTION(OSRSetFromUserInput) \
    FUNCTION(OSRSetPROJEnableNetwork) \
    FUNCTION(OSRSetProjCS) \
    FUNCTION(OSRSetStereographic) \
    FUNCTION(VSIAllocFilesystemPluginCallbacksStruct) \
    FUNCTION(VSIFCloseL) \
    FUNCTION(VSIFileFromMemBuffer) \
    FUNCTION(VSIFree) \
    FUNCTION(VSIFreeFilesystemPluginCallbacksStruct) \
    FUNCTION(VSIGetFileSystemsPrefixes) \
    FUNCTION(VSIInstallPluginHandler) \
    FUNCTION(VSIReadDirRecursive) \
    FUNCTION(VSIUnlink)
// clang-format on

typedef struct gdal_library {
#define DECLARE_POINTER(name) __typeof__(name) *(name);
    GDAL_FUNCTIONS(DECLARE_POINTER)
#undef DECLARE_POINTER
} gdal_library;

#endif
