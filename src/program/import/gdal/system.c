#include "program/import/gdal/system.h"

#include "program/import/shapes/globe.h"
#include "program/support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define WORD_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_"

enum { POINTS_AT_ONCE = 1024 };

/* Takes over the handle, which is NULL if GDAL could not make it. */
static bool adopt(coordinate_system *made, const gdal_library *gdal, OGRSpatialReferenceH handle,
                  failure *why) {
    *made = (coordinate_system){gdal, handle};
    if (handle == NULL) {
        return FAIL(why, "GDAL cannot use the coordinate system");
    }
    if (gdal->OSRGetAxesCount(handle) > 2) {
        (void)gdal->OSRDemoteTo2D(handle, NULL);
    }
    gdal->OSRSetAxisMappingStrategy(handle, OAMS_TRADITIONAL_GIS_ORDER);
    if (gdal->OSRIsGeographic(handle)) {
        const double radians = gdal->OSRGetAngularUnits(handle, NULL);
        made->seam = round(M_PI / radians * 1e6) / 1e6;
        made->metres = EARTH_RADIUS * radians;
    } else {
        made->metres = gdal->OSRGetLinearUnits(handle, NULL);
    }
    return true;
}

static bool is_on_globe(const coordinate_system *self) {
    /* A GeoPackage must name a system, and names this one for none. */
    return (self->seam > 0 || self->gdal->OSRIsProjected(self->handle)) &&
           strncasecmp(system_name(self), "Undefined", strlen("Undefined")) != 0;
}

static bool is_code(const char *text) {
    const size_t authority = strspn(text, WORD_LETTERS);
    const char *code = text + authority + 1;
    return authority > 0 && text[authority] == ':' && isalnum((unsigned char)code[0]) &&
           code[strspn(code, WORD_LETTERS "+")] == '\0';
}

static OGRErr read_text(const gdal_library *gdal, OGRSpatialReferenceH handle, const char *text) {
    char *rest = NULL;
    const long number = strtol(text, &rest, 10);
    if (*rest == '\0' && number > 0 && number <= INT32_MAX) {
        return gdal->OSRImportFromEPSG(handle, (int)number);
    }
    rest = (char *)text;
    return is_code(text)    ? gdal->OSRSetFromUserInput(handle, text)
           : text[0] == '+' ? gdal->OSRImportFromProj4(handle, text)
                            : gdal->OSRImportFromWkt(handle, &rest);
}

bool system_parse(coordinate_system *made, const char *text, failure *why) {
    const gdal_library *gdal = gdal_load("a coordinate system", why);
    if (gdal == NULL) {
        return false;
    }
    *made = (coordinate_system){gdal, gdal->OSRNewSpatialReference(NULL)};
    return (read_text(gdal, made->handle, text) == OGRERR_NONE &&
            adopt(made, gdal, made->handle, why) && is_on_globe(made)) ||
           FAIL(why, "'%.100s' is not a known coordinate system, such as EPSG:32633", text);
}

bool system_copy(coordinate_system *made, const gdal_library *gdal, OGRSpatialReferenceH handle,
                 failure *why) {
    const bool ok = handle == NULL || adopt(made, gdal, gdal->OSRClone(handle), why);
    if (made->handle != NULL && !is_on_globe(made)) {
        system_free(made);
    }
    return ok;
}

bool system_degrees_of(coordinate_system *made, const coordinate_system *other, failure *why) {
    const gdal_library *gdal = other->gdal;
    if (!adopt(made, gdal, gdal->OSRCloneGeogCS(other->handle), why)) {
        return false;
    }
    if (made->seam != 180) {
        (void)gdal->OSRSetAngularUnits(made->handle, "degree", DEGREE);
    }
    return adopt(made, gdal, made->handle, why);
}

bool system_stereographic(coordinate_system *made, const coordinate_system *degrees, point centre,
                          double scale, failure *why) {
    const gdal_library *gdal = degrees->gdal;
    OGRSpatialReferenceH handle = gdal->OSRNewSpatialReference(NULL);
    const bool ok =
        gdal->OSRSetProjCS(handle, "local plane") == OGRERR_NONE &&
        gdal->OSRCopyGeogCSFrom(handle, degrees->handle) == OGRERR_NONE &&
        gdal->OSRSetStereographic(handle, centre.y, centre.x, scale, 0, 0) == OGRERR_NONE;
    return adopt(made, gdal, handle, why) && (ok || FAIL(why, "GDAL cannot make a local plane"));
}

bool system_unknown_plane(coordinate_system *made, const gdal_library *gdal, failure *why) {
    return adopt(made, gdal, gdal->OSRNewSpatialReference("LOCAL_CS[\"Undefined Cartesian SRS\"]"),
                 why);
}

/* A copy of `text`, which may be NULL, if it gives the same system back. */
static char *faithful_copy(const coordinate_system *self, const char *text) {
    coordinate_system read = {0};
    failure ignored;
    const bool is_faithful =
        text != NULL && system_parse(&read, text, &ignored) && system_is_same(self, &read);
    system_free(&read);
    return is_faithful ? strdup(text) : NULL;
}

char *system_text(const coordinate_system *self) {
    const gdal_library *gdal = self->gdal;
    const char *authority = gdal->OSRGetAuthorityName(self->handle, NULL);
    const char *number = gdal->OSRGetAuthorityCode(self->handle, NULL);
    char *code =
        authority != NULL && number != NULL ? text_format("%s:%s", authority, number) : NULL;
    char *text = faithful_copy(self, code);
    char *written = NULL;
    if (text == NULL && code == NULL && self->seam == 0 &&
        gdal->OSRExportToProj4(self->handle, &written) == OGRERR_NONE) {
        text = faithful_copy(self, written);
    }
    gdal->VSIFree(written);
    written = NULL;
    const char *const options[] = {"FORMAT=WKT2", "MULTILINE=NO", NULL};
    if (text == NULL && gdal->OSRExportToWktEx(self->handle, &written, options) == OGRERR_NONE) {
        text = strdup(written);
    }
    gdal->VSIFree(written);
    free(code);
    return text;
}

const char *system_name(const coordinate_system *self) {
    const char *name = self->gdal->OSRGetName(self->handle);
    return name != NULL && strcmp(name, "unknown") != 0 ? name : "a system without a name";
}

bool system_is_same(const coordinate_system *first, const coordinate_system *second) {
    const char *const options[] = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                   "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", NULL};
    return first->gdal->OSRIsSameEx(first->handle, second->handle, options) != 0;
}

void system_free(coordinate_system *self) {
    if (self->handle != NULL) {
        self->gdal->OSRRelease(self->handle);
    }
    *self = (coordinate_system){0};
}

bool transformation_open(transformation *self, const coordinate_system *from,
                         const coordinate_system *to, failure *why) {
    *self = (transformation){from, to};
    return system_is_same(from, to) ||
           (self->handle = from->gdal->OCTNewCoordinateTransformation(from->handle, to->handle)) !=
               NULL ||
           FAIL(why, "PROJ knows no way from %s to %s", system_name(from), system_name(to));
}

static void transform_some(const transformation *self, point *points, int count) {
    double x[POINTS_AT_ONCE];
    double y[POINTS_AT_ONCE];
    int succeeded[POINTS_AT_ONCE];
    for (int i = 0; i < count; i++) {
        x[i] = points[i].x;
        y[i] = points[i].y;
        succeeded[i] = FALSE;
    }
    (void)self->from->gdal->OCTTransformEx(self->handle, count, x, y, NULL, succeeded);
    for (int i = 0; i < count; i++) {
        const bool has_image = succeeded[i] && isfinite(x[i] + y[i]);
        points[i] = has_image ? (point){x[i], y[i]} : (point){NAN, NAN};
    }
}

void transformation_apply(const transformation *self, point *points, int64_t count) {
    for (int64_t first = 0; self->handle != NULL && first < count; first += POINTS_AT_ONCE) {
        transform_some(self, points + first, (int)min_int64(count - first, POINTS_AT_ONCE));
    }
}

void transformation_close(transformation *self) {
    if (self->handle != NULL) {
        self->from->gdal->OCTDestroyCoordinateTransformation(self->handle);
    }
    *self = (transformation){0};
}
