#include "program/import/gdal/transfer.h"

#include "program/import/gdal/reproject.h"
#include "program/import/gdal/scale.h"
#include "program/import/shapes/seam.h"

/* The inputs that share a system, on their way into the plane. */
typedef struct group {
    transformation way;
    double tolerance;
    const site *place;
    pins touches;
    int32_t inputs[MOST_LAYERS]; /* for each of its layers */
} group;

/* A map of the world is cut there instead, and an edge runs across it as it is written. */
static bool joins_seam(const group *self) {
    const double seam = self->way.from->seam;
    const double latitude = self->place->circle.centre.y * seam / 180;
    point sides[] = {{-seam, latitude}, {seam, latitude}};
    transformation_apply(&self->way, sides, COUNT_OF(sides));
    /* A zone far from the seam has no image of it, and then nothing that gets an image is cut. */
    return seam > 0 && !(distance(sides[0], sides[1]) * self->way.to->metres > self->tolerance);
}

/* In the source's unit, which is narrowest where the site comes nearest to a pole. */
static void bound_bends(group *self) {
    const coordinate_system *own = self->way.from;
    const globe_circle circle = self->place->circle;
    const double latitude = min_double(fabs(circle.centre.y) + circle.radius / DEGREE, 89.4);
    const double curvature = reproject_curvature(own, (point){0, latitude * own->seam / 180});
    const double unit = own->metres * (own->seam > 0 ? cos(latitude * DEGREE) : 1);
    self->touches.most_bend = 2 * self->tolerance / unit;
    self->touches.curvature = curvature * own->metres;
}

static bool move_layers(group *self, const plane_request *request, transfer *done, failure *why) {
    pins *touches = &self->touches;
    shapes pinned[MOST_LAYERS] = {0};
    bool ok = true;
    for (int32_t i = 0; ok && i < touches->layer_count; i++) {
        const shapes *all = touches->layers[i];
        ok = pins_copy(touches, &pinned[i], all, 0, shapes_part_count(all), why);
    }
    pins_free(touches);
    for (int32_t i = 0; i < touches->layer_count; i++) {
        const int32_t input = self->inputs[i];
        ok = ok && (reproject(&self->way, self->tolerance, &pinned[i], &done->moved[input], why) ||
                    FAIL(why, "%s: %s", request->inputs[input].path, why->message));
        shapes_free(&pinned[i]);
    }
    return ok;
}

static bool move_group(group *self, const plane_request *request, const input_systems *systems,
                       transfer *done, failure *why) {
    pins *touches = &self->touches;
    touches->seam = joins_seam(self) ? self->way.from->seam : 0;
    bound_bends(self);
    bool ok = true;
    for (int32_t i = 0; ok && i < request->count; i++) {
        if (systems->of[i] == self->way.from) {
            const shapes *given = request->inputs[i].all;
            shapes *copy = touches->layers[touches->layer_count] = &done->moved[i];
            self->inputs[touches->layer_count++] = i;
            ok = shapes_copy(copy, given, 0, shapes_part_count(given), why) &&
                 (touches->seam == 0 || seam_split(copy, touches->seam, &done->crossings[i], why));
        }
    }
    return ok && move_layers(self, request, done, why);
}

static bool measure(transfer *self, const plane_request *request, const coordinate_system *plane,
                    failure *why) {
    const shapes *placed[MOST_LAYERS];
    sketch area = {EMPTY_BOX};
    for (int32_t i = 0; i < request->count; i++) {
        placed[i] = self->moved[i].parts.size > 0 ? &self->moved[i] : request->inputs[i].all;
        area.bounds =
            sketch_widen(area.bounds, placed[i]->vertices.data, shapes_vertex_count(placed[i]));
    }
    for (int32_t i = 0; i < request->count; i++) {
        sketch_add(&area, placed[i]->vertices.data, shapes_vertex_count(placed[i]));
    }
    return scale_largest_error(plane, &area, &self->scale_error, why);
}

bool transfer_run(transfer *self, const plane_request *request, const input_systems *systems,
                  const site *place, const coordinate_system *plane, failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < request->count; i++) {
        group next = {.tolerance = reproject_tolerance(2 * place->circle.radius * EARTH_RADIUS),
                      .place = place};
        ok = self->moved[i].parts.size > 0 ||
             (transformation_open(&next.way, systems->of[i], plane, why) &&
              (next.way.handle == NULL || move_group(&next, request, systems, self, why)));
        transformation_close(&next.way);
    }
    return ok && (plane->seam > 0 || measure(self, request, plane, why));
}

void transfer_free(transfer *self) {
    for (int32_t i = 0; i < MOST_LAYERS; i++) {
        shapes_free(&self->moved[i]);
    }
    *self = (transfer){0};
}
