#include "program/import/gdal/package.h"

#include "program/import/gdal/geometry.h"
#include "program/import/gdal/system.h"

#include <stdlib.h>

struct package {
    const gdal_library *gdal;
    GDALDatasetH file;
    OGRLayerH layer;
    OGRFeatureH feature;
    bool has_pieces;
};

static bool check(bool succeeded, failure *why) {
    const char *error = gdal_take_error();
    return (succeeded && error == NULL) || FAIL(why, "%s", error != NULL ? error : "GDAL failed");
}

/* The caller syncs the file, and shows it only once it is whole, so SQLite need not. */
static bool create_file(package *self, const char *path, failure *why) {
    const gdal_library *gdal = self->gdal;
    if (!gdal_add_driver("RegisterOGRGeoPackage", why)) {
        return false;
    }
    gdal->CPLSetConfigOption("OGR_SQLITE_JOURNAL", "OFF");
    gdal->CPLSetConfigOption("OGR_SQLITE_SYNCHRONOUS", "OFF");
    char *local = gdal_local_path(path);
    (void)gdal_take_error();
    self->file = local != NULL ? gdal->GDALCreate(gdal->GDALGetDriverByName("GPKG"), local, 0, 0, 0,
                                                  GDT_Unknown, NULL)
                               : NULL;
    const bool ok = local != NULL ? check(self->file != NULL, why) : FAIL_MEMORY(why);
    free(local);
    return ok;
}

static bool create_layer(package *self, package_settings settings, failure *why) {
    static const OGRFieldType types[] = {
        [FIELD_INDEX] = OFTInteger64, [FIELD_REAL] = OFTReal, [FIELD_TEXT] = OFTString};
    const gdal_library *gdal = self->gdal;
    coordinate_system own = {0};
    bool ok = settings.system != NULL ? system_parse(&own, settings.system, why)
                                      : system_unknown_plane(&own, gdal, why);
    if (ok) {
        self->layer = gdal->GDALDatasetCreateLayer(self->file, settings.layer_name, own.handle,
                                                   settings.model->has_heights ? wkbLineString25D
                                                   : self->has_pieces          ? wkbMultiLineString
                                                                               : wkbLineString,
                                                   NULL);
        ok = check(self->layer != NULL, why);
    }
    system_free(&own);
    for (int32_t i = 0; ok && i < settings.model->field_count; i++) {
        const feature_field *model = &settings.model->fields[i];
        OGRFieldDefnH field = gdal->OGR_Fld_Create(model->name, types[model->type]);
        ok = check(gdal->OGR_L_CreateField(self->layer, field, FALSE) == OGRERR_NONE, why);
        gdal->OGR_Fld_Destroy(field);
    }
    self->feature = ok ? gdal->OGR_F_Create(gdal->OGR_L_GetLayerDefn(self->layer)) : NULL;
    return ok && check(self->feature != NULL &&
                           gdal->GDALDatasetStartTransaction(self->file, FALSE) == OGRERR_NONE,
                       why);
}

package *package_create(const char *path, package_settings settings, failure *why) {
    const gdal_library *gdal = gdal_load("writing a GeoPackage", why);
    package *self = gdal != NULL ? calloc(1, sizeof *self) : NULL;
    if (self == NULL) {
        (void)(gdal == NULL || FAIL_MEMORY(why));
        return NULL;
    }
    *self = (package){gdal, .has_pieces = settings.has_pieces};
    if (!create_file(self, path, why) || !create_layer(self, settings, why)) {
        package_free(self);
        return NULL;
    }
    return self;
}

static void set_field(const package *self, int32_t index, const feature_field *field) {
    const gdal_library *gdal = self->gdal;
    if (feature_field_is_null(field)) {
        gdal->OGR_F_SetFieldNull(self->feature, index);
    } else if (field->type == FIELD_INDEX) {
        gdal->OGR_F_SetFieldInteger64(self->feature, index, field->index);
    } else if (field->type == FIELD_REAL) {
        gdal->OGR_F_SetFieldDouble(self->feature, index, field->real);
    } else {
        gdal->OGR_F_SetFieldString(self->feature, index, field->text);
    }
}

static OGRGeometryH make_lines(const package *self, const line_feature *feature) {
    const gdal_library *gdal = self->gdal;
    const shapes *lines = &feature->lines;
    if (feature->has_heights) {
        const point *vertices = lines->vertices.data;
        OGRGeometryH line = gdal->OGR_G_CreateGeometry(wkbLineString25D);
        gdal->OGR_G_SetPoints(line, (int)shapes_vertex_count(lines), &vertices->x, sizeof(point),
                              &vertices->y, sizeof(point), feature->heights.data, sizeof(double));
        return line;
    }
    if (!self->has_pieces) {
        return geometry_make(gdal, lines, 0);
    }
    OGRGeometryH pieces = gdal->OGR_G_CreateGeometry(wkbMultiLineString);
    for (int64_t i = 0; i < shapes_part_count(lines); i++) {
        (void)gdal->OGR_G_AddGeometryDirectly(pieces, geometry_make(gdal, lines, i));
    }
    return pieces;
}

bool package_add(package *self, const line_feature *feature, failure *why) {
    const gdal_library *gdal = self->gdal;
    for (int32_t i = 0; i < feature->field_count; i++) {
        set_field(self, i, &feature->fields[i]);
    }
    OGRGeometryH lines = feature->lines.parts.size > 0 ? make_lines(self, feature) : NULL;
    return check(gdal->OGR_F_SetGeometryDirectly(self->feature, lines) == OGRERR_NONE &&
                     gdal->OGR_F_SetFID(self->feature, OGRNullFID) == OGRERR_NONE &&
                     gdal->OGR_L_CreateFeature(self->layer, self->feature) == OGRERR_NONE,
                 why);
}

static void close_file(package *self) {
    self->gdal->OGR_F_Destroy(self->feature);
    if (self->file != NULL) {
        (void)self->gdal->GDALClose(self->file);
    }
    *self = (package){self->gdal};
}

bool package_finish(package *self, failure *why) {
    const bool is_committed = self->gdal->GDALDatasetCommitTransaction(self->file) == OGRERR_NONE;
    close_file(self);
    return check(is_committed, why);
}

void package_free(package *self) {
    if (self != NULL) {
        close_file(self);
        free(self);
    }
}
