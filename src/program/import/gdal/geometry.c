#include "program/import/gdal/geometry.h"

#include "lacas.h"

/* In degrees. A piece strays from its arc by 0.004% of the radius. */
#define ARC_STEP 1.0

typedef struct reading {
    const gdal_library *gdal;
    int64_t place;
    shapes *to;
    shape_losses *losses;
} reading;

static bool check_coordinate(double value, failure *why) {
    const double size = fabs(value);
    return size == 0 || (size >= LACAS_MIN_COORDINATE && size <= LACAS_MAX_COORDINATE) ||
           (isfinite(value) ? FAIL(why, "%g is outside the range of exact geometry, %g to %g",
                                   value, LACAS_MIN_COORDINATE, LACAS_MAX_COORDINATE)
                            : FAIL(why, "a coordinate is not a finite number"));
}

static bool read_part(const reading *self, OGRGeometryH part, part_kind kind, failure *why) {
    const gdal_library *gdal = self->gdal;
    const bool has_z = gdal->OGR_G_Is3D(part) != 0;
    const int count = gdal->OGR_G_GetPointCount(part);
    bool ok = kind != PART_LINE || count > 1 || FAIL(why, "a line has only one vertex");
    for (int i = 0; ok && i < count; i++) {
        point next;
        double z = 0;
        gdal->OGR_G_GetPoint(part, i, &next.x, &next.y, &z);
        if (has_z) {
            self->losses->lowest = min_double(z, self->losses->lowest);
            self->losses->highest = max_double(z, self->losses->highest);
        }
        const double height = has_z ? z : NAN;
        buffer *heights = self->losses->heights;
        ok = (heights == NULL || buffer_append(heights, &height, sizeof height) ||
              FAIL_MEMORY(why)) &&
             check_coordinate(next.x, why) && check_coordinate(next.y, why) &&
             shapes_add_vertex(self->to, next, why);
    }
    return ok && shapes_end_part(self->to, kind, self->place, why);
}

static bool read_rings(const reading *self, OGRGeometryH polygon, failure *why) {
    const gdal_library *gdal = self->gdal;
    bool ok = !gdal->OGR_G_IsEmpty(gdal->OGR_G_GetGeometryRef(polygon, 0)) ||
              FAIL(why, "a polygon has holes, but no outline");
    for (int i = 0; ok && i < gdal->OGR_G_GetGeometryCount(polygon); i++) {
        ok = read_part(self, gdal->OGR_G_GetGeometryRef(polygon, i),
                       i == 0 ? PART_SHELL : PART_HOLE, why);
    }
    return ok;
}

/* GDAL limits how deep collections nest. */
static bool read_straight(const reading *self, OGRGeometryH geometry, failure *why) {
    const gdal_library *gdal = self->gdal;
    if (gdal->OGR_G_IsEmpty(geometry)) {
        return true;
    }
    bool ok = true;
    switch (gdal->OGR_GT_Flatten(gdal->OGR_G_GetGeometryType(geometry))) {
    case wkbPoint:
        return read_part(self, geometry, PART_POINTS, why);
    case wkbLineString:
        return read_part(self, geometry, PART_LINE, why);
    case wkbPolygon:
    case wkbTriangle:
        return read_rings(self, geometry, why);
    case wkbMultiPoint:
    case wkbMultiLineString:
    case wkbMultiPolygon:
    case wkbGeometryCollection:
    case wkbPolyhedralSurface:
    case wkbTIN:
        for (int i = 0; ok && i < gdal->OGR_G_GetGeometryCount(geometry); i++) {
            ok = read_straight(self, gdal->OGR_G_GetGeometryRef(geometry, i), why);
        }
        return ok;
    default:
        return FAIL(why, "a %s is not read", gdal->OGR_G_GetGeometryName(geometry));
    }
}

bool geometry_read(const gdal_library *gdal, OGRGeometryH geometry, int64_t place, shapes *to,
                   shape_losses *losses, failure *why) {
    const reading self = {gdal, place, to, losses};
    if (!gdal->OGR_G_HasCurveGeometry(geometry, FALSE)) {
        return read_straight(&self, geometry, why);
    }
    losses->curves += gdal->OGR_G_HasCurveGeometry(geometry, TRUE) != 0;
    OGRGeometryH straight = gdal->OGR_G_GetLinearGeometry(geometry, ARC_STEP, NULL);
    const bool ok = straight != NULL ? read_straight(&self, straight, why)
                                     : FAIL(why, "its arcs cannot be made straight pieces");
    gdal->OGR_G_DestroyGeometry(straight);
    return ok;
}

static OGRGeometryH make_part(const gdal_library *gdal, const shapes *all, int64_t index) {
    const shape_part part = shapes_part(all, index);
    const point *vertices = shapes_vertices(all, part);
    OGRGeometryH made =
        gdal->OGR_G_CreateGeometry(part.kind == PART_LINE ? wkbLineString : wkbLinearRing);
    gdal->OGR_G_SetPoints(made, (int)part.count, &vertices->x, sizeof(point), &vertices->y,
                          sizeof(point), NULL, 0);
    return made;
}

OGRGeometryH geometry_make(const gdal_library *gdal, const shapes *all, int64_t index) {
    if (shapes_part(all, index).kind == PART_LINE) {
        return make_part(gdal, all, index);
    }
    OGRGeometryH polygon = gdal->OGR_G_CreateGeometry(wkbPolygon);
    for (const int64_t end = shapes_skip_holes(all, index); index < end; index++) {
        (void)gdal->OGR_G_AddGeometryDirectly(polygon, make_part(gdal, all, index));
    }
    return polygon;
}
