#include "program/import/gdal/projection.h"

#include "program/import/gdal/transfer.h"
#include "program/support/notes.h"
#include "program/support/systems.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ERROR 0.005
#define LEAST_SHOWN_ERROR 1e-6

typedef struct projection {
    const plane_request *request;
    input_systems systems;
    site place;
    coordinate_system local;
    const coordinate_system *plane;
    transfer done;
    double passed_error; /* of the input's own projection, if that was passed over */
} projection;

/* Up, to two digits, so that it stays a bound. */
static double rounded_error(double error) {
    const double bound = max_double(error, LEAST_SHOWN_ERROR);
    const double digit = pow(10, floor(log10(bound)) - 1);
    return isinf(error) ? error : ceil(bound / digit * (1 - 1e-9)) * digit;
}

static bool try_plane(projection *self, const coordinate_system *plane, failure *why) {
    transfer_free(&self->done);
    self->plane = plane;
    return transfer_run(&self->done, self->request, &self->systems, &self->place, plane, why);
}

static bool refuse_site(const projection *self, double error, failure *why) {
    const plane_input *outlier = self->place.outlier;
    const char *first = self->request->inputs[0].path;
    if (outlier != NULL) {
        failure_set(why, "%s reaches so far from %s (is longitude first in both?)", outlier->path,
                    first);
    } else {
        failure_set(why, "%s covers so much of the globe", first);
    }
    char amount[32] = "far";
    if (self->place.circle.radius < 1) {
        (void)snprintf(amount, sizeof amount, "%g%%, which is", 100 * rounded_error(error));
    }
    return FAIL(why,
                "%s that the error of scale in a local plane would be %s over %g%%; use --crs "
                "plane to take coordinates as they are, or --crs CODE, such as EPSG:3035, to "
                "choose a projection and accept its error",
                why->message, amount, 100 * MOST_ERROR);
}

static bool try_local_plane(projection *self, failure *why) {
    const double estimate = site_error(&self->place);
    return (estimate < 2 * MOST_ERROR || refuse_site(self, estimate, why)) &&
           site_make_plane(&self->place, &self->local, why) && try_plane(self, &self->local, why) &&
           (self->done.scale_error <= MOST_ERROR || refuse_site(self, self->done.scale_error, why));
}

static bool are_in_one_system(const projection *self) {
    bool are_same = true;
    for (int32_t i = 1; i < self->request->count; i++) {
        are_same &= self->systems.of[i] == self->systems.of[0];
    }
    return are_same;
}

/* Coordinates that are taken as they are need not lie on the globe. */
static bool choose_plane(projection *self, failure *why) {
    const plane_choice choice = self->request->choice;
    const coordinate_system *own = self->systems.of[0];
    if ((choice != PLANE_AS_GIVEN || !are_in_one_system(self)) &&
        !site_find(&self->place, self->request, &self->systems, why)) {
        return false;
    }
    if (choice == PLANE_CODE || choice == PLANE_AS_GIVEN) {
        return try_plane(self, choice == PLANE_CODE ? &self->systems.code : own, why);
    }
    if (choice == PLANE_DEFAULT && own->seam == 0) {
        const bool ok = try_plane(self, own, why);
        if (!ok || self->done.scale_error <= MOST_ERROR) {
            return ok;
        }
        self->passed_error = self->done.scale_error;
    }
    return try_local_plane(self, why);
}

static bool describe_way(const projection *self, buffer *text) {
    const coordinate_system *own = self->systems.of[0];
    const plane_input *first = &self->request->inputs[0];
    const point centre = self->place.circle.centre;
    return buffer_print(text, "%s is %s %s", first->path,
                        first->stated.source == SYSTEM_DECLARED ? "in" : "read as",
                        system_name(own)) &&
           (self->passed_error == 0 ||
            buffer_print(text, ", whose scale is off by up to %g%% there",
                         100 * rounded_error(self->passed_error))) &&
           (self->plane == &self->local
                ? buffer_print(text, ", and is projected to a local plane around %.4f, %.4f",
                               centre.x, centre.y)
                : self->done.moved[0].parts.size == 0 ||
                      buffer_print(text, ", and is projected to %s", system_name(self->plane)));
}

static bool describe_lengths(const projection *self, buffer *text) {
    const coordinate_system *plane = self->plane;
    if (plane->seam > 0) {
        return buffer_print(text, "; its angles are taken as plane coordinates, so costs are not "
                                  "distances");
    }
    char *unit = NULL;
    (void)plane->gdal->OSRGetLinearUnits(plane->handle, &unit);
    const double error = self->done.scale_error;
    return (plane->metres == 1 ? buffer_print(text, "; lengths are in metres")
                               : buffer_print(text, "; the unit of length is the %s", unit)) &&
           (error < 1 ? buffer_print(text, ", with an error of scale of at most %g%%",
                                     100 * rounded_error(error))
                      : buffer_print(text, ", with an error of scale that passes 100%%")) &&
           (error > MOST_ERROR
                ? buffer_print(text, ", so a path may not be the shortest on the ground")
                : plane->metres == 1 || buffer_print(text, "; --crs auto gives metres"));
}

static bool is_assumed(const projection *self) {
    return self->systems.lender != NULL && self->systems.lender->stated.source == SYSTEM_ASSUMED;
}

static bool note_plane(const projection *self, buffer *notes, failure *why) {
    const bool was_unasked = self->request->choice == PLANE_DEFAULT && is_assumed(self);
    buffer text = {0};
    const bool ok =
        ((describe_way(self, &text) && describe_lengths(self, &text)) || FAIL_MEMORY(why)) &&
        notes_add(notes, why, "%s%s", (const char *)text.data,
                  was_unasked ? "; if it is not in degrees, use --crs plane" : "");
    buffer_free(&text);
    return ok;
}

static bool note_input(const projection *self, int32_t index, buffer *notes, failure *why) {
    const char *path = self->request->inputs[index].path;
    const int64_t crossings = self->done.crossings[index];
    return (self->systems.of[index] == self->systems.of[0] ||
            notes_add(notes, why, "%s is in %s, and is brought into the same plane as %s", path,
                      system_name(self->systems.of[index]), self->request->inputs[0].path)) &&
           (crossings == 0 ||
            notes_add(notes, why, "%s: %" PRId64 " edge%s the short way, across 180 degrees", path,
                      crossings, crossings == 1 ? " goes" : "s go"));
}

static bool record(const projection *self, attributes *root, failure *why) {
    char error[32];
    (void)snprintf(error, sizeof error, "%g", rounded_error(self->done.scale_error));
    char *plane = system_text(self->plane);
    char *user = self->plane == self->systems.of[0] && plane != NULL
                     ? strdup(plane)
                     : system_text(self->systems.of[0]);
    const bool ok = plane != NULL && user != NULL && attributes_set(root, PLANE_SYSTEM, plane) &&
                    attributes_set(root, USER_SYSTEM, user) &&
                    (self->plane->seam > 0 || attributes_set(root, SCALE_ERROR, error));
    free(plane);
    free(user);
    return ok || FAIL_MEMORY(why);
}

static bool project(projection *self, attributes *root, buffer *notes, failure *why) {
    const plane_request *request = self->request;
    const bool is_known = request->choice != PLANE_AS_GIVEN || !is_assumed(self);
    bool ok = choose_plane(self, why) &&
              (!is_known || (note_plane(self, notes, why) && record(self, root, why)));
    for (int32_t i = 0; ok && i < request->count; i++) {
        ok = note_input(self, i, notes, why);
        if (self->done.moved[i].parts.size > 0) {
            shapes_replace(request->inputs[i].all, &self->done.moved[i]);
        }
    }
    return ok;
}

bool projection_run(const plane_request *request, attributes *root, buffer *notes, failure *why) {
    projection self = {request};
    const bool ok = gdal_load("--crs", why) != NULL &&
                    input_systems_find(&self.systems, request, notes, why) &&
                    (self.systems.of[0] == NULL || project(&self, root, notes, why));
    transfer_free(&self.done);
    system_free(&self.local);
    site_free(&self.place);
    input_systems_free(&self.systems);
    return ok;
}
