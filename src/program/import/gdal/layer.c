#include "program/import/gdal/layer.h"

#include "program/import/gdal/dataset.h"
#include "program/import/gdal/geometry.h"
#include "program/import/gdal/system.h"
#include "program/import/gdal/where.h"
#include "program/support/decimal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The warning on something that is ordinary here. */
#define OPEN_RING "Non closed ring"

struct layer {
    const gdal_library *gdal;
    vector_dataset file;
    OGRFeatureH feature;
    failure warning;
    char number[DECIMAL_ROOM + 1];
};

/* After an error, GDAL often goes on without the feature or its geometry. */
static bool check_complaints(layer *self, failure *why) {
    const char *warning = gdal_take_warning();
    if (warning != NULL && self->warning.message[0] == '\0' && strstr(warning, OPEN_RING) == NULL) {
        failure_set(&self->warning, "%s", warning);
    }
    const char *error = gdal_take_error();
    return error == NULL || FAIL(why, "%s", error);
}

layer *layer_open(const layer_request *request, failure *why) {
    const gdal_library *gdal = gdal_load("reading a GIS file", why);
    layer *self = gdal != NULL ? calloc(1, sizeof *self) : NULL;
    if (self == NULL) {
        (void)(gdal == NULL || FAIL_MEMORY(why));
        return NULL;
    }
    self->gdal = gdal;
    if (!vector_dataset_open(gdal, &self->file, request, why) || !check_complaints(self, why) ||
        (request->where != NULL && !where_apply(gdal, self->file.layer, request->where, why))) {
        layer_close(self);
        return NULL;
    }
    return self;
}

void layer_close(layer *self) {
    if (self != NULL) {
        self->gdal->OGR_F_Destroy(self->feature);
        vector_dataset_close(self->gdal, &self->file);
        free(self);
    }
}

bool layer_system(const layer *self, char **text, failure *why) {
    (void)gdal_take_error();
    OGRSpatialReferenceH handle = self->gdal->OGR_L_GetSpatialRef(self->file.layer);
    const char *error = gdal_take_error();
    coordinate_system found = {0};
    const bool ok =
        (handle != NULL || error == NULL || FAIL(why, "its coordinate system: %s", error)) &&
        system_copy(&found, self->gdal, handle, why) &&
        (found.handle == NULL || (*text = system_text(&found)) != NULL || FAIL_MEMORY(why));
    system_free(&found);
    (void)gdal_take_error();
    (void)gdal_take_warning();
    return ok;
}

bool layer_next(layer *self, bool *found, failure *why) {
    const bool is_first = self->feature == NULL;
    const int64_t last = is_first ? 0 : layer_feature_id(self);
    self->gdal->OGR_F_Destroy(self->feature);
    self->feature = self->gdal->OGR_L_GetNextFeature(self->file.layer);
    *found = self->feature != NULL;
    if (check_complaints(self, why)) {
        /* It waits until the end, since most faults come again with their feature. */
        const char *fault = self->file.fault.message;
        return *found || fault[0] == '\0' || FAIL(why, "%s", fault);
    }
    /* Drivers read ahead, and past features that a condition leaves out. */
    return (*found || !is_first) && FAIL(why, "near feature %" PRId64 ": %s",
                                         *found ? layer_feature_id(self) : last, why->message);
}

int64_t layer_feature_id(const layer *self) {
    return self->gdal->OGR_F_GetFID(self->feature);
}

bool layer_read_shapes(const layer *self, shapes *to, shape_losses *losses, failure *why) {
    OGRGeometryH geometry = self->gdal->OGR_F_GetGeometryRef(self->feature);
    return geometry == NULL ||
           geometry_read(self->gdal, geometry, layer_feature_id(self), to, losses, why);
}

int32_t layer_field_count(const layer *self) {
    return self->gdal->OGR_FD_GetFieldCount(self->gdal->OGR_L_GetLayerDefn(self->file.layer)) + 1;
}

const char *layer_field_name(const layer *self, int32_t field) {
    const gdal_library *gdal = self->gdal;
    if (field == layer_field_count(self) - 1) {
        const char *name = gdal->OGR_L_GetFIDColumn(self->file.layer);
        return name[0] != '\0' ? name : "fid";
    }
    return gdal->OGR_Fld_GetNameRef(
        gdal->OGR_FD_GetFieldDefn(gdal->OGR_L_GetLayerDefn(self->file.layer), field));
}

const char *layer_field_text(layer *self, int32_t field) {
    const gdal_library *gdal = self->gdal;
    if (field == layer_field_count(self) - 1) {
        (void)snprintf(self->number, sizeof self->number, "%" PRId64, layer_feature_id(self));
        return self->number;
    }
    /* A Shapefile would give 7 as 7.000000000000000. */
    if (gdal->OGR_Fld_GetType(gdal->OGR_F_GetFieldDefnRef(self->feature, field)) == OFTReal &&
        gdal->OGR_F_IsFieldSetAndNotNull(self->feature, field)) {
        const double value = gdal->OGR_F_GetFieldAsDouble(self->feature, field);
        *(isfinite(value) ? decimal_real(self->number, value) : self->number) = '\0';
        return self->number;
    }
    return gdal->OGR_F_GetFieldAsString(self->feature, field);
}

const char *layer_warning(const layer *self) {
    return self->warning.message[0] != '\0' ? self->warning.message : NULL;
}
