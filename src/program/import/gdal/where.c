#include "program/import/gdal/where.h"

/* A GeoPackage's condition goes to SQLite, which sees it when the first feature is asked for. */
static const char *try_condition(const gdal_library *gdal, OGRLayerH features,
                                 const char *condition) {
    (void)gdal_take_error();
    if (gdal->OGR_L_SetAttributeFilter(features, condition) != OGRERR_NONE) {
        const char *error = gdal_take_error();
        return error != NULL ? error : "it is not valid SQL";
    }
    if (gdal->OGR_L_GetFIDColumn(features)[0] != '\0') {
        gdal->OGR_F_Destroy(gdal->OGR_L_GetNextFeature(features));
        gdal->OGR_L_ResetReading(features);
    }
    return gdal_take_error();
}

bool where_apply(const gdal_library *gdal, OGRLayerH features, const char *condition,
                 failure *why) {
    enum { MOST_LISTED = 30 };
    const char *error = try_condition(gdal, features, condition);
    if (error == NULL) {
        return true;
    }
    OGRFeatureDefnH fields = gdal->OGR_L_GetLayerDefn(features);
    const int count = gdal->OGR_FD_GetFieldCount(fields);
    failure_set(why, "the condition \"%.200s\" fails (%.400s); texts go in single quotes, and %s",
                condition, error, count > 0 ? "the fields are" : "there are no fields");
    for (int i = 0; i < count && i <= MOST_LISTED; i++) {
        failure_set(why, "%s%s %.40s", why->message, i > 0 ? "," : "",
                    i < MOST_LISTED ? gdal->OGR_Fld_GetNameRef(gdal->OGR_FD_GetFieldDefn(fields, i))
                                    : "...");
    }
    return false;
}
