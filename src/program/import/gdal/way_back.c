#include "program/import/gdal/way_back.h"

#include "program/import/gdal/reproject.h"
#include "program/import/shapes/seam.h"

#include <stdlib.h>

/* The way there and back errs by less than these, so most coordinates return as they were written.
 * Both are about 0.01 mm. */
#define STEPS_IN_A_DEGREE 1e10
#define STEPS_IN_A_UNIT 1e5

/* Than obstacles, since a path's further vertices only draw it. */
#define COARSER 10

struct way_back {
    coordinate_system plane, user;
    transformation way;
    shapes given, bent;
};

way_back *way_back_open(const char *plane, const char *user, failure *why) {
    way_back *self = calloc(1, sizeof *self);
    if ((self != NULL || FAIL_MEMORY(why)) &&
        gdal_load("exporting paths that were projected", why) != NULL &&
        system_parse(&self->plane, plane, why) && system_parse(&self->user, user, why) &&
        transformation_open(&self->way, &self->plane, &self->user, why)) {
        return self;
    }
    way_back_close(self);
    return NULL;
}

void way_back_close(way_back *self) {
    if (self != NULL) {
        transformation_close(&self->way);
        system_free(&self->plane);
        system_free(&self->user);
        shapes_free(&self->given);
        shapes_free(&self->bent);
        free(self);
    }
}

/* Adding zero turns -0 into 0. */
static void round_off(const way_back *self, shapes *all) {
    const double steps = self->user.seam > 0 ? STEPS_IN_A_DEGREE : STEPS_IN_A_UNIT;
    double *values = all->vertices.data;
    for (int64_t i = 0; i < 2 * shapes_vertex_count(all); i++) {
        values[i] = nearbyint(values[i] * steps) / steps + 0.0;
    }
}

static bool carry(way_back *self, part_kind kind, shapes *to, failure *why) {
    const point *points = self->given.vertices.data;
    double length = 0;
    for (int64_t i = 1; i < shapes_vertex_count(&self->given); i++) {
        length += distance(points[i - 1], points[i]);
    }
    const bool ok =
        shapes_end_part(&self->given, kind, 0, why) &&
        reproject(&self->way, reproject_tolerance(COARSER * length * self->plane.metres),
                  &self->given, to, why);
    round_off(self, to);
    return ok;
}

bool way_back_points(way_back *self, const double *points, int64_t count, int32_t dimensions,
                     shapes *to, failure *why) {
    return shapes_set_vertices(&self->given, points, count, dimensions, why) &&
           carry(self, PART_POINTS, to, why);
}

bool way_back_line(way_back *self, const point *points, int64_t count, shapes *to, failure *why) {
    if (!shapes_set_vertices(&self->given, (const double *)points, count, 2, why)) {
        return false;
    }
    if (self->user.seam == 0) {
        return carry(self, PART_LINE, to, why);
    }
    shapes_clear(to);
    if (!carry(self, PART_LINE, &self->bent, why) ||
        !seam_cut_line(to, self->bent.vertices.data, shapes_vertex_count(&self->bent),
                       self->user.seam, why)) {
        return false;
    }
    round_off(self, to);
    return true;
}
