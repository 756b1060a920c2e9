#include "program/import/gdal/scale.h"

#include "program/import/shapes/globe.h"

#define STEP_METRES 10.0

enum { SAMPLES_ON_A_SPOKE = 16 };

typedef struct ellipsoid {
    double radius, eccentricity_squared;
} ellipsoid;

/* In metres from the Earth's centre. Differences of these are right at the poles too. */
static void place_in_space(ellipsoid earth, point place, double out[3]) {
    const double sine = sin(place.y * DEGREE);
    const double normal = earth.radius / sqrt(1 - earth.eccentricity_squared * sine * sine);
    out[0] = normal * cos(place.y * DEGREE) * cos(place.x * DEGREE);
    out[1] = normal * cos(place.y * DEGREE) * sin(place.x * DEGREE);
    out[2] = normal * (1 - earth.eccentricity_squared) * sine;
}

/* From the axes of Tissot's ellipse. NaN off the map. */
static double error_at(const transformation *to_degrees, ellipsoid earth, point at) {
    const double step = STEP_METRES / to_degrees->from->metres;
    point places[] = {at, {at.x + step, at.y}, {at.x, at.y + step}};
    transformation_apply(to_degrees, places, COUNT_OF(places));
    double ends[COUNT_OF(places)][3];
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        place_in_space(earth, places[i], ends[i]);
    }
    double along_x = 0;
    double along_y = 0;
    double mixed = 0;
    for (int32_t axis = 0; axis < 3; axis++) {
        const double by_x = (ends[1][axis] - ends[0][axis]) / STEP_METRES;
        const double by_y = (ends[2][axis] - ends[0][axis]) / STEP_METRES;
        along_x += by_x * by_x;
        along_y += by_y * by_y;
        mixed += by_x * by_y;
    }
    const double mean = (along_x + along_y) / 2;
    const double spread = hypot((along_x - along_y) / 2, mixed);
    return fmax(fabs(1 / sqrt(mean + spread) - 1), fabs(1 / sqrt(mean - spread) - 1));
}

/* Paths stay within the convex hull, which spokes from its middle cover. */
static double sample_spokes(const transformation *to_degrees, ellipsoid earth, sketch *area) {
    const int32_t count = sketch_finish(area);
    point middle = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        middle = point_between(middle, area->extremes[i], 1.0 / (i + 1));
    }
    double largest = NAN;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = i > 0; j <= SAMPLES_ON_A_SPOKE; j++) {
            const point at =
                point_between(middle, area->extremes[i], (double)j / SAMPLES_ON_A_SPOKE);
            largest = fmax(largest, error_at(to_degrees, earth, at));
        }
    }
    return isnan(largest) ? INFINITY : largest;
}

bool scale_largest_error(const coordinate_system *plane, sketch *area, double *error,
                         failure *why) {
    const gdal_library *gdal = plane->gdal;
    coordinate_system degrees = {0};
    transformation to_degrees = {0};
    const bool ok = system_degrees_of(&degrees, plane, why) &&
                    transformation_open(&to_degrees, plane, &degrees, why);
    if (ok) {
        const double radius = gdal->OSRGetSemiMajor(plane->handle, NULL);
        const double ratio = gdal->OSRGetSemiMinor(plane->handle, NULL) / radius;
        *error = sample_spokes(&to_degrees, (ellipsoid){radius, 1 - ratio * ratio}, area);
    }
    transformation_close(&to_degrees);
    system_free(&degrees);
    return ok;
}
