#include "program/import/gdal/input_systems.h"

#include "program/import/shapes/seam.h"
#include "program/support/notes.h"

static bool fits_degrees(const plane_input *input) {
    return seam_find_stray(input->all, 180) == NULL;
}

static bool read_code(input_systems *self, const char *code, failure *why) {
    return (system_parse(&self->code, code, why) ||
            FAIL(why, "--crs takes auto, plane or a code: %s", why->message)) &&
           (self->code.seam == 0 ||
            FAIL(why,
                 "--crs %s is longitude and latitude, and not a projection; --crs auto reads "
                 "those and projects them",
                 code));
}

static bool has_own_system(const plane_input *input, plane_choice choice) {
    const system_source source = input->stated.source;
    return source == SYSTEM_DECLARED || (source == SYSTEM_ASSUMED && fits_degrees(input)) ||
           (source == SYSTEM_MENTIONED && choice != PLANE_AS_GIVEN);
}

static bool read_stated(input_systems *self, const plane_request *request, failure *why) {
    for (int32_t i = 0; i < request->count; i++) {
        const plane_input *input = &request->inputs[i];
        if (!has_own_system(input, request->choice)) {
            continue;
        }
        if (!system_parse(&self->stated[i], input->stated.text, why)) {
            return FAIL(why, "%s: %s", input->path, why->message);
        }
        self->of[i] = &self->stated[i];
        self->lender = self->lender != NULL ? self->lender : input;
    }
    return true;
}

/* Without a lender it is WGS 84. But what cannot be degrees is in the plane of a code already. */
static const coordinate_system *shared_system(const input_systems *self,
                                              const plane_request *request) {
    const coordinate_system *lent = self->lender != NULL ? self->of[self->lender - request->inputs]
                                    : request->choice != PLANE_AS_GIVEN ? &self->degrees
                                                                        : NULL;
    for (int32_t i = 0; request->choice == PLANE_CODE && i < request->count; i++) {
        if (self->of[i] == NULL && lent->seam > 0 && !fits_degrees(&request->inputs[i])) {
            return &self->code;
        }
    }
    return lent;
}

static bool lend(input_systems *self, const plane_request *request, int32_t index,
                 const coordinate_system *shared, buffer *notes, failure *why) {
    const plane_input *input = &request->inputs[index];
    self->of[index] = shared;
    if (request->choice == PLANE_AS_GIVEN || shared->seam > 0) {
        return true;
    }
    if (fits_degrees(input) && input->stated.has_degree_names) {
        self->of[index] = &self->degrees;
        return true;
    }
    return (shared != &self->code && !fits_degrees(input)) ||
           notes_add(notes, why, "%s names no coordinate system, and is taken to be in %s%s",
                     input->path, system_name(shared),
                     fits_degrees(input)
                         ? "; if it is in degrees, call its columns lon and lat, or "
                           "begin its WKT with SRID=4326;"
                         : "");
}

static bool check_range(const plane_input *input, const coordinate_system *own, failure *why) {
    const point *stray = own->seam > 0 ? seam_find_stray(input->all, own->seam) : NULL;
    return stray == NULL ||
           FAIL(why,
                "%s is read as longitude and latitude%s, but has the point %.10g, %.10g%s; use "
                "--crs plane to take coordinates as they are%s",
                input->path, input->stated.source == SYSTEM_ASSUMED ? ", as GeoJSON says" : "",
                stray->x, stray->y,
                fabs(stray->x) <= own->seam / 2 && fabs(stray->y) <= own->seam
                    ? " (is latitude first?)"
                    : "",
                input->stated.source == SYSTEM_DECLARED ? ""
                                                        : ", or --crs CODE to name their system");
}

static void share_equal(input_systems *self, int32_t index) {
    for (int32_t i = 0; self->of[index] != NULL && i < index; i++) {
        if (self->of[i] == self->of[index] || system_is_same(self->of[i], self->of[index])) {
            self->of[index] = self->of[i];
            return;
        }
    }
}

bool input_systems_find(input_systems *self, const plane_request *request, buffer *notes,
                        failure *why) {
    bool ok = system_parse(&self->degrees, WGS84, why) &&
              (request->choice != PLANE_CODE || read_code(self, request->code, why)) &&
              read_stated(self, request, why);
    const coordinate_system *shared = ok ? shared_system(self, request) : NULL;
    for (int32_t i = 0; ok && shared != NULL && i < request->count; i++) {
        ok = (self->of[i] != NULL || lend(self, request, i, shared, notes, why)) &&
             (request->choice == PLANE_AS_GIVEN ||
              check_range(&request->inputs[i], self->of[i], why));
        share_equal(self, i);
    }
    return ok;
}

void input_systems_free(input_systems *self) {
    for (int32_t i = 0; i < MOST_LAYERS; i++) {
        system_free(&self->stated[i]);
    }
    system_free(&self->degrees);
    system_free(&self->code);
}
