#include "program/import/gdal/row_filter.h"

#include "program/import/gdal/where.h"
#include "solver/base/numbers.h"

#include <math.h>
#include <strings.h>

/* As R, numpy and databases write a number that is not known. */
static bool is_missing(const char *cell) {
    static const char *const words[] = {"", "NA", "N/A", "NaN", "NULL"};
    bool found = false;
    for (size_t i = 0; !found && i < COUNT_OF(words); i++) {
        found = strcasecmp(cell, words[i]) == 0;
    }
    return found;
}

static bool has_numbers(const text_rows *table, int32_t column) {
    bool has_any = false;
    for (int64_t row = 1; row <= table->rows; row++) {
        const int64_t cell = row * table->columns + column;
        if (isnan(table->numbers[cell]) && !is_missing(table->cells[cell])) {
            return false;
        }
        has_any |= !isnan(table->numbers[cell]);
    }
    return has_any;
}

static bool add_fields(const gdal_library *gdal, OGRLayerH features, const text_rows *table) {
    bool ok = true;
    for (int32_t column = 0; ok && column < table->columns; column++) {
        OGRFieldDefnH field = gdal->OGR_Fld_Create(
            table->cells[column], has_numbers(table, column) ? OFTReal : OFTString);
        ok = gdal->OGR_L_CreateField(features, field, FALSE) == OGRERR_NONE;
        gdal->OGR_Fld_Destroy(field);
    }
    return ok;
}

static bool add_row(const gdal_library *gdal, OGRLayerH features, const text_rows *table,
                    int64_t row) {
    OGRFeatureH feature = gdal->OGR_F_Create(gdal->OGR_L_GetLayerDefn(features));
    bool ok = feature != NULL && gdal->OGR_F_SetFID(feature, row) == OGRERR_NONE;
    for (int32_t column = 0; ok && column < table->columns; column++) {
        const int64_t cell = (row + 1) * table->columns + column;
        const bool is_real =
            gdal->OGR_Fld_GetType(gdal->OGR_F_GetFieldDefnRef(feature, column)) == OFTReal;
        if (is_real && !isnan(table->numbers[cell])) {
            gdal->OGR_F_SetFieldDouble(feature, column, table->numbers[cell]);
        } else if (!is_real && table->cells[cell][0] != '\0') {
            gdal->OGR_F_SetFieldString(feature, column, table->cells[cell]);
        }
    }
    ok = ok && gdal->OGR_L_CreateFeature(features, feature) == OGRERR_NONE;
    gdal->OGR_F_Destroy(feature);
    return ok;
}

bool row_filter_pick(const text_rows *table, const char *condition, bool *is_picked, failure *why) {
    const gdal_library *gdal = gdal_load("--where", why);
    if (gdal == NULL || !gdal_add_driver("RegisterOGRMEM", why)) {
        return false;
    }
    GDALDriverH driver = gdal->GDALGetDriverByName("Memory");
    GDALDatasetH memory =
        driver != NULL ? gdal->GDALCreate(driver, "", 0, 0, 0, GDT_Unknown, NULL) : NULL;
    OGRLayerH features =
        memory != NULL ? gdal->GDALDatasetCreateLayer(memory, "rows", NULL, wkbNone, NULL) : NULL;
    bool ok = features != NULL && add_fields(gdal, features, table);
    for (int64_t row = 0; ok && row < table->rows; row++) {
        ok = add_row(gdal, features, table, row);
    }
    ok = (ok || FAIL_MEMORY(why)) && where_apply(gdal, features, condition, why);
    for (OGRFeatureH next = NULL; ok && (next = gdal->OGR_L_GetNextFeature(features)) != NULL;) {
        is_picked[gdal->OGR_F_GetFID(next)] = true;
        gdal->OGR_F_Destroy(next);
    }
    if (memory != NULL) {
        (void)gdal->GDALClose(memory);
    }
    return ok;
}
