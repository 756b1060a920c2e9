#include "program/import/gdal/site.h"

#include "program/import/shapes/seam.h"
#include "program/import/shapes/sketch.h"

/* The error of scale that queries may have in a plane that was chosen without them. */
#define ERROR_BEYOND 0.001

static bool add_place(buffer *places, point at, failure *why) {
    return buffer_append(places, &at, sizeof at) || FAIL_MEMORY(why);
}

/* A parallel bulges between its ends, so long edges give a place for each unit. */
static bool add_angles(const shapes *given, double seam, buffer *places, failure *why) {
    shapes all = {0};
    int64_t crossings = 0;
    bool ok = shapes_copy(&all, given, 0, shapes_part_count(given), why) &&
              seam_split(&all, seam, &crossings, why);
    for (int64_t i = 0; ok && i < shapes_part_count(&all); i++) {
        const shape_part part = shapes_part(&all, i);
        const point *at = shapes_vertices(&all, part);
        for (int64_t j = 0; ok && j < part.count; j++) {
            const bool is_edge =
                j > 0 && part.kind != PART_POINTS && !seam_is_hop(at[j - 1], at[j], seam);
            const int32_t steps =
                is_edge ? (int32_t)min_double(fabs(at[j].x - at[j - 1].x), 180) : 0;
            for (int32_t k = 1; ok && k < steps; k++) {
                ok = add_place(places, point_between(at[j - 1], at[j], (double)k / steps), why);
            }
            ok = ok && add_place(places, at[j], why);
        }
    }
    shapes_free(&all);
    return ok;
}

static bool add_sketch(const shapes *all, buffer *places, failure *why) {
    sketch rim = {sketch_widen(EMPTY_BOX, all->vertices.data, shapes_vertex_count(all))};
    sketch_add(&rim, all->vertices.data, shapes_vertex_count(all));
    const size_t count = (size_t)sketch_finish(&rim);
    return buffer_append(places, rim.extremes, count * sizeof(point)) || FAIL_MEMORY(why);
}

static bool add_places(const site *self, const plane_input *input, const coordinate_system *own,
                       buffer *places, failure *why) {
    const int64_t first = (int64_t)(places->size / sizeof(point));
    transformation way = {0};
    bool ok = (own->seam > 0 ? add_angles(input->all, own->seam, places, why)
                             : add_sketch(input->all, places, why)) &&
              transformation_open(&way, own, &self->degrees, why);
    const int64_t end = (int64_t)(places->size / sizeof(point));
    point *all = places->data;
    if (ok) {
        transformation_apply(&way, all + first, end - first);
    }
    for (int64_t i = first; ok && i < end; i++) {
        ok = !isnan(all[i].x) ||
             FAIL(why,
                  "%s is read as %s, but has points that are then not on the globe; use --crs "
                  "plane to take coordinates as they are",
                  input->path, system_name(own));
    }
    transformation_close(&way);
    return ok;
}

/* A stereographic plane stretches by this at an angle from its centre, beyond its scale there. */
static double stretch_at(double angle) {
    return 1 / pow(cos(angle / 2), 2);
}

/* It is as much too small at the centre as it is too large at the rim. */
static double central_scale(globe_circle circle) {
    return 2 / (1 + stretch_at(circle.radius));
}

static void take_in(site *self, const plane_input *input, const point *places, int64_t first,
                    int64_t end) {
    const globe_circle known = self->circle;
    const double reach = globe_reach(known.centre, places + first, end - first);
    const bool is_served =
        reach <= known.radius ||
        (input->is_query && central_scale(known) * stretch_at(reach) < 1 + ERROR_BEYOND);
    if (first == 0 || !is_served) {
        self->circle = globe_enclose(places, end);
        self->outlier = first > 0 && self->circle.radius > 2 * known.radius ? input : self->outlier;
    }
}

bool site_find(site *self, const plane_request *request, const input_systems *systems,
               failure *why) {
    buffer places = {0};
    bool ok = system_degrees_of(&self->degrees, systems->of[0], why);
    for (int32_t i = 0; ok && i < request->count; i++) {
        const int64_t first = (int64_t)(places.size / sizeof(point));
        ok = add_places(self, &request->inputs[i], systems->of[i], &places, why);
        if (ok) {
            take_in(self, &request->inputs[i], places.data, first,
                    (int64_t)(places.size / sizeof(point)));
        }
    }
    buffer_free(&places);
    /* So that the plane's definition is short. */
    const point centre = self->circle.centre;
    self->circle.centre = (point){round(centre.x * 1e4) / 1e4, round(centre.y * 1e4) / 1e4};
    return ok;
}

double site_error(const site *self) {
    return 1 - central_scale(self->circle);
}

bool site_make_plane(const site *self, coordinate_system *plane, failure *why) {
    return system_stereographic(plane, &self->degrees, self->circle.centre,
                                round(central_scale(self->circle) * 1e7) / 1e7, why);
}

void site_free(site *self) {
    system_free(&self->degrees);
}
