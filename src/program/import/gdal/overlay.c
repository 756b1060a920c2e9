#include "program/import/gdal/overlay.h"

#include "program/import/gdal/geometry.h"
#include "program/import/shapes/clusters.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A call to GEOS costs more than checking a small polygon does. */
enum { CHECKED_AT_ONCE = 64, SMALLEST_RING = 4 };

typedef struct overlay {
    const gdal_library *gdal;
    const shapes *from;
    pins *touches;
    shapes *to;
    shapes scratch;
    bool keeps_flat;
    mending *done;
} overlay;

static bool start(overlay *self, failure *why) {
    self->gdal = gdal_load("mending polygons", why);
    return self->gdal != NULL &&
           (self->gdal->OGRGetGEOSVersion(NULL, NULL, NULL) ||
            FAIL(why, "polygons need a GDAL that was built with GEOS, as libgdal-dev is"));
}

/* Takes over a result of GEOS, which is NULL if it failed. */
static bool read_result(const overlay *self, OGRGeometryH result, int64_t place, shapes *to,
                        failure *why) {
    shape_losses none = NO_SHAPE_LOSSES;
    const char *error = gdal_take_error();
    const bool ok = result != NULL ? geometry_read(self->gdal, result, place, to, &none, why)
                                   : FAIL(why, "GEOS cannot mend or unite its polygons: %s",
                                          error != NULL ? error : "no cause is given");
    self->gdal->OGR_G_DestroyGeometry(result);
    return ok;
}

static bool are_valid(const overlay *self, int64_t first, int64_t end) {
    const gdal_library *gdal = self->gdal;
    OGRGeometryH polygons = gdal->OGR_G_CreateGeometry(wkbGeometryCollection);
    for (int64_t i = first; i < end; i++) {
        if (shapes_part(self->from, i).kind == PART_SHELL) {
            (void)gdal->OGR_G_AddGeometryDirectly(polygons, geometry_make(gdal, self->from, i));
        }
    }
    (void)gdal_take_warning();
    const bool is_valid = gdal->OGR_G_IsEmpty(polygons) || gdal->OGR_G_IsValid(polygons);
    gdal->OGR_G_DestroyGeometry(polygons);
    (void)gdal_take_error();
    return is_valid;
}

/* GEOS names a point too, but one of the plane, which the user may never have seen. */
static void count_fault(mending *done, int64_t place) {
    const char *fault = gdal_take_warning();
    if (done->count++ == 0) {
        fault = fault != NULL ? fault : "too few points";
        const char *end = strstr(fault, " at or near");
        const size_t length = end != NULL ? (size_t)(end - fault) : strlen(fault);
        for (size_t i = 0; i < length && i + 1 < sizeof done->first_fault; i++) {
            done->first_fault[i] = (char)tolower((unsigned char)fault[i]);
        }
        done->first_place = place;
    }
}

/* Leaves the polygon in `scratch`, with its pins. GEOS takes no ring of under four vertices. */
static bool prepare_polygon(overlay *self, int64_t shell, failure *why) {
    shapes pinned = {0};
    shapes_clear(&self->scratch);
    bool ok = pins_copy(self->touches, &pinned, self->from, shell,
                        shapes_skip_holes(self->from, shell), why);
    for (int64_t i = 0; ok && i < shapes_part_count(&pinned); i++) {
        const shape_part ring = shapes_part(&pinned, i);
        for (int64_t j = 0; ok && j < max_int64(ring.count, SMALLEST_RING); j++) {
            ok = shapes_add_vertex(
                &self->scratch, shapes_vertices(&pinned, ring)[min_int64(j, ring.count - 1)], why);
        }
        ok = ok && shapes_end_part(&self->scratch, ring.kind, ring.place, why);
    }
    shapes_free(&pinned);
    return ok;
}

/* The usual method of GEOS keeps every edge, but would make a hole where a ring overlaps itself. */
static bool add_flat_parts(overlay *self, OGRGeometryH polygon, int64_t place, failure *why) {
    shapes_clear(&self->scratch);
    bool ok = read_result(self, self->gdal->OGR_G_MakeValid(polygon), place, &self->scratch, why);
    for (int64_t i = 0; ok && i < shapes_part_count(&self->scratch); i++) {
        if (shapes_part(&self->scratch, i).kind == PART_LINE) {
            self->done->walls++;
            ok = shapes_copy(self->to, &self->scratch, i, i + 1, why);
        }
    }
    return ok;
}

static bool mend_polygon(overlay *self, int64_t shell, failure *why) {
    const gdal_library *gdal = self->gdal;
    const int64_t place = shapes_part(self->from, shell).place;
    count_fault(self->done, place);
    if (!prepare_polygon(self, shell, why)) {
        return false;
    }
    const char *options[] = {"METHOD=STRUCTURE", "KEEP_COLLAPSED=NO", NULL};
    OGRGeometryH polygon = geometry_make(gdal, &self->scratch, 0);
    const bool ok = read_result(self, gdal->OGR_G_MakeValidEx(polygon, (char **)options), place,
                                self->to, why) &&
                    (!self->keeps_flat || add_flat_parts(self, polygon, place, why));
    gdal->OGR_G_DestroyGeometry(polygon);
    return ok;
}

static bool mend_each(overlay *self, int64_t first, int64_t end, failure *why) {
    bool ok = true;
    for (int64_t next = 0; ok && first < end; first = next) {
        next = shapes_skip_holes(self->from, first);
        ok = are_valid(self, first, next) ? shapes_copy(self->to, self->from, first, next, why)
                                          : mend_polygon(self, first, why);
    }
    return ok;
}

bool overlay_mend(const shapes *from, pins *touches, bool keeps_flat, shapes *to, mending *done,
                  failure *why) {
    overlay self = {NULL, from, touches, to, .keeps_flat = keeps_flat, .done = done};
    const int64_t count = shapes_part_count(from);
    bool ok = count == 0 || start(&self, why);
    for (int64_t first = 0, end = 0; ok && first < count; first = end) {
        end = shapes_skip_holes(from, min_int64(first + CHECKED_AT_ONCE, count) - 1);
        ok = are_valid(&self, first, end) ? shapes_copy(to, from, first, end, why)
                                          : mend_each(&self, first, end, why);
    }
    shapes_free(&self.scratch);
    return ok;
}

static bool unite_cluster(overlay *self, const cluster_link *links, int64_t first, failure *why) {
    const gdal_library *gdal = self->gdal;
    OGRGeometryH polygons = gdal->OGR_G_CreateGeometry(wkbMultiPolygon);
    int64_t shell = first;
    bool ok = true;
    do {
        ok = prepare_polygon(self, shell, why);
        if (ok) {
            (void)gdal->OGR_G_AddGeometryDirectly(polygons, geometry_make(gdal, &self->scratch, 0));
        }
        shell = links[shell].next;
    } while (ok && shell != 0);
    ok = ok && read_result(self, gdal->OGR_G_UnionCascaded(polygons),
                           shapes_part(self->from, first).place, self->to, why);
    gdal->OGR_G_DestroyGeometry(polygons);
    return ok;
}

bool overlay_unite(const shapes *from, pins *touches, shapes *to, failure *why) {
    overlay self = {NULL, from, touches, to};
    const int64_t count = shapes_part_count(from);
    cluster_link *links = clusters_find(from);
    bool ok = (links != NULL || FAIL_MEMORY(why)) && (count == 0 || start(&self, why));
    for (int64_t first = 0, end = 0; ok && first < count; first = end) {
        end = shapes_skip_holes(from, first);
        ok = links[first].first != first ||
             (links[first].next == 0 ? shapes_copy(to, from, first, end, why)
                                     : unite_cluster(&self, links, first, why));
    }
    shapes_free(&self.scratch);
    free(links);
    return ok;
}
