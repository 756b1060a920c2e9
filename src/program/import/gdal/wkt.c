#include "program/import/gdal/wkt.h"

#include "program/import/gdal/library.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\n"

/* GDAL splits a longer one in two. */
enum { LONGEST_NUMBER = 63 };

static bool add_vertices(const gdal_library *gdal, OGRGeometryH part, bool is_point,
                         buffer *vertices, failure *why) {
    const bool has_z = gdal->OGR_G_Is3D(part) != 0;
    const int count = gdal->OGR_G_GetPointCount(part);
    if (!is_point && count < 2) {
        return FAIL(why, "a line has only one vertex");
    }
    for (int i = 0; i < count; i++) {
        shape_vertex next = {.is_point = is_point, .continues_line = i > 0};
        gdal->OGR_G_GetPoint(part, i, &next.x, &next.y, &next.z);
        next.z = has_z ? next.z : NAN;
        if (!isfinite(next.x) || !isfinite(next.y)) {
            return FAIL(why, "a coordinate is not a finite number");
        }
        if (!buffer_append(vertices, &next, sizeof next)) {
            return FAIL_MEMORY(why);
        }
    }
    return true;
}

/* GDAL limits how deep collections nest. */
static bool add_parts(const gdal_library *gdal, OGRGeometryH geometry, buffer *vertices,
                      failure *why) {
    const OGRwkbGeometryType type = gdal->OGR_GT_Flatten(gdal->OGR_G_GetGeometryType(geometry));
    bool ok = true;
    switch (type) {
    case wkbPoint:
    case wkbLineString:
        return gdal->OGR_G_IsEmpty(geometry) ||
               add_vertices(gdal, geometry, type == wkbPoint, vertices, why);
    case wkbMultiPoint:
    case wkbMultiLineString:
    case wkbGeometryCollection:
        for (int i = 0; ok && i < gdal->OGR_G_GetGeometryCount(geometry); i++) {
            ok = add_parts(gdal, gdal->OGR_G_GetGeometryRef(geometry, i), vertices, why);
        }
        return ok;
    case wkbPolygon:
    case wkbMultiPolygon:
        return FAIL(why, "polygons are not read; save their outlines as lines for --segments, or "
                         "their centres as points");
    default:
        return FAIL(why, "a %s is not read; save it as points or straight lines",
                    gdal->OGR_G_GetGeometryName(geometry));
    }
}

/* GDAL reads as much of a number as it can, so 1.5.2 would pass for 1.5. */
static bool check_numbers(const char *text, failure *why) {
    while (*(text += strspn(text, BLANKS "(),")) != '\0') {
        const size_t length = strcspn(text, BLANKS "(),");
        char *end = NULL;
        (void)strtod(text, &end);
        if (strchr("0123456789+-.", *text) != NULL &&
            (end != text + length || length > LONGEST_NUMBER)) {
            return FAIL(why, "'%.*s' is not a number of at most %d characters",
                        length > LONGEST_NUMBER ? LONGEST_NUMBER : (int)length, text,
                        LONGEST_NUMBER);
        }
        text += length;
    }
    return true;
}

bool wkt_read(const char *text, buffer *vertices, failure *why) {
    const gdal_library *gdal = gdal_load("reading WKT", why);
    if (gdal == NULL || !check_numbers(text, why)) {
        return false;
    }
    /* GDAL moves this past what it has read, and leaves the text as it is. */
    char *rest = (char *)text;
    OGRGeometryH geometry = NULL;
    vertices->size = 0;
    const bool ok = (gdal->OGR_G_CreateFromWkt(&rest, NULL, &geometry) == OGRERR_NONE &&
                             rest[strspn(rest, BLANKS)] == '\0'
                         ? add_parts(gdal, geometry, vertices, why)
                         : FAIL(why, "'%.60s' is not valid WKT", text));
    gdal->OGR_G_DestroyGeometry(geometry);
    return ok;
}
