#include "program/import/shapes/globe.h"

#include "program/import/shapes/sketch.h"

enum { CENTRING_STEPS = 400 };

/* From the globe's centre. It has no seam and no pole. */
typedef struct direction {
    double x, y, z;
} direction;

static direction direction_of(point place) {
    const double level = cos(place.y * DEGREE);
    return (direction){level * cos(place.x * DEGREE), level * sin(place.x * DEGREE),
                       sin(place.y * DEGREE)};
}

static point place_of(direction way) {
    return (point){atan2(way.y, way.x) / DEGREE, atan2(way.z, hypot(way.x, way.y)) / DEGREE};
}

static direction moved(direction from, direction way, double times) {
    return (direction){from.x + times * way.x, from.y + times * way.y, from.z + times * way.z};
}

static double dot(direction a, direction b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static double chord_squared(direction a, direction b) {
    return dot(moved(a, b, -1), moved(a, b, -1));
}

double globe_reach(point centre, const point *places, int64_t count) {
    const direction middle = direction_of(centre);
    double farthest = 0;
    for (int64_t i = 0; i < count; i++) {
        farthest = max_double(chord_squared(middle, direction_of(places[i])), farthest);
    }
    return 2 * asin(min_double(sqrt(farthest) / 2, 1));
}

/* Each step goes towards the farthest, by ever less (Bădoiu and Clarkson). */
static direction centre_of(const direction *ways, int32_t count) {
    direction centre = ways[0];
    for (int32_t step = 1; step <= CENTRING_STEPS; step++) {
        int32_t farthest = 0;
        for (int32_t i = 1; i < count; i++) {
            const bool is_farther =
                chord_squared(centre, ways[i]) > chord_squared(centre, ways[farthest]);
            farthest = is_farther ? i : farthest;
        }
        centre = moved(centre, moved(ways[farthest], centre, -1), 1.0 / (step + 1));
    }
    return centre;
}

/* The places are thinned as they are seen from above the first. Any that lie on the far side of the
 * globe spoil only the centre, of a circle that is of no use anyway. */
globe_circle globe_enclose(const point *places, int64_t count) {
    const direction up = direction_of(places[0]);
    const direction east = direction_of((point){places[0].x + 90, 0});
    const direction north = direction_of((point){places[0].x, places[0].y + 90});
    const double reach = sin(min_double(globe_reach(places[0], places, count), M_PI / 2));
    sketch rim = {{{-reach, -reach}, {reach, reach}}};
    for (int64_t i = 0; i < count; i++) {
        const direction way = direction_of(places[i]);
        const point seen = box_clamp(rim.bounds, (point){dot(way, east), dot(way, north)});
        sketch_add(&rim, &seen, 1);
    }
    direction ways[MOST_IN_SKETCH] = {up};
    const int32_t kept = sketch_finish(&rim);
    for (int32_t i = 0; i < kept; i++) {
        const point seen = rim.extremes[i];
        const double height = sqrt(max_double(1 - seen.x * seen.x - seen.y * seen.y, 0));
        ways[i] = moved(moved(moved((direction){0}, up, height), east, seen.x), north, seen.y);
    }
    const point centre = place_of(centre_of(ways, kept));
    return (globe_circle){centre, globe_reach(centre, places, count)};
}
