#include "program/scenario/scenario.h"

#include "program/support/option.h"
#include "solver/base/random.h"
#include "solver/geometry/point.h"

#include <inttypes.h>
#include <string.h>

#define STICK_LENGTH 0.1
#define GATE_WIDTH 0.02

typedef enum layout { LAYOUT_UNIFORM, LAYOUT_LATTICE, LAYOUT_TWO_ZONES } layout;

/* Writes the segments of obstacle `index` out of `count`. */
typedef void obstacle_maker(random_source *random, int64_t index, int64_t count, segment *segments);

typedef struct scenario {
    const char *name;
    obstacle_maker *make_obstacle; /* NULL for polygons and boxes */
    int32_t segments_per_obstacle;
    int32_t obstacles;
    int32_t points; /* 0 for the ends and the corners */
    layout layout;
    point start, goal;
    int32_t box_dimensions; /* 0 in the plane */
} scenario;

static double uniform(random_source *random, double low, double high) {
    return low + (high - low) * random_unit(random);
}

/* Uses no trigonometry, whose last bits differ between C libraries. */
static segment stick(random_source *random, double low_x, double high_x) {
    const double x = uniform(random, low_x, high_x);
    const double y = random_unit(random);
    point half = {0, 0};
    double length = 0;
    while (length < 0.01 || length > 1) {
        half.x = uniform(random, -1, 1);
        half.y = random_unit(random);
        length = distance(half, (point){0, 0});
    }
    half = (point){half.x / length * STICK_LENGTH / 2, half.y / length * STICK_LENGTH / 2};
    return (segment){{x - half.x, y - half.y}, {x + half.x, y + half.y}};
}

static void scattered_stick(random_source *random, int64_t index, int64_t count,
                            segment *segments) {
    (void)index, (void)count;
    segments[0] = stick(random, 0, 1);
}

static void middle_stick(random_source *random, int64_t index, int64_t count, segment *segments) {
    (void)index, (void)count;
    segments[0] = stick(random, 0.35, 0.65);
}

static void plus(random_source *random, int64_t index, int64_t count, segment *segments) {
    (void)index, (void)count;
    const double x = random_unit(random);
    const double y = random_unit(random);
    segments[0] = (segment){{x - STICK_LENGTH / 2, y}, {x + STICK_LENGTH / 2, y}};
    segments[1] = (segment){{x, y - STICK_LENGTH / 2}, {x, y + STICK_LENGTH / 2}};
}

static void basket(random_source *random, int64_t index, int64_t count, segment *segments) {
    (void)random, (void)index, (void)count;
    segments[0] = (segment){{0.3, 0.2}, {0.7, 0.2}};
    segments[1] = (segment){{0.7, 0.2}, {0.7, 0.8}};
    segments[2] = (segment){{0.7, 0.8}, {0.3, 0.8}};
}

static void shelf(random_source *random, int64_t index, int64_t count, segment *segments) {
    (void)random;
    const double y = (double)(index + 1) / (double)(count + 1);
    segments[0] = index % 2 == 0 ? (segment){{0, y}, {0.85, y}} : (segment){{0.15, y}, {1, y}};
}

static void gateway(random_source *random, int64_t index, int64_t count, segment *segments) {
    const double x = (double)(index + 1) / (double)(count + 1);
    const double y = uniform(random, 0.1, 0.9);
    segments[0] = (segment){{x, 0}, {x, y - GATE_WIDTH / 2}};
    segments[1] = (segment){{x, y + GATE_WIDTH / 2}, {x, 1}};
}

static const scenario scenarios[] = {
    {"scatter-1k", scattered_stick, 1, 140, 1000, LAYOUT_UNIFORM, {0.05, 0.05}, {0.95, 0.95}},
    {"scatter-10k", scattered_stick, 1, 180, 10000, LAYOUT_UNIFORM, {0.05, 0.05}, {0.95, 0.95}},
    {"grid-10k", scattered_stick, 1, 180, 101 * 101, LAYOUT_LATTICE, {0.05, 0.05}, {0.95, 0.95}},
    {"plus-2k", plus, 2, 70, 2000, LAYOUT_UNIFORM, {0.05, 0.05}, {0.95, 0.95}},
    {"trap", basket, 3, 1, 1000, LAYOUT_UNIFORM, {0.1, 0.5}, {0.9, 0.5}},
    {"zigzag", shelf, 1, 4, 1000, LAYOUT_UNIFORM, {0.05, 0.05}, {0.95, 0.95}},
    {"gateways", gateway, 2, 5, 1000, LAYOUT_UNIFORM, {0.05, 0.5}, {0.95, 0.5}},
    {"split", middle_stick, 1, 30, 1000, LAYOUT_TWO_ZONES, {0.05, 0.05}, {0.95, 0.95}},
    {"polygons-100", NULL, MOST_ISLAND_VERTICES, 100, 0, LAYOUT_UNIFORM, {0, 0}, {1, 1}},
    {"boxes-3d", NULL, 1, 200, 1000, .box_dimensions = 3},
    {"boxes-7d", NULL, 1, 200, 1000, .box_dimensions = 7},
};

const char *scenario_name(int32_t number) {
    return number >= 0 && (size_t)number < COUNT_OF(scenarios) ? scenarios[number].name : NULL;
}

bool scenario_find(const char *name, int32_t *number, failure *why) {
    const option row = {.type = OPTION_CHOICE, .choice = scenario_name};
    return option_parse(&row, name, number, why);
}

bool scenario_check(const scenario_request *request, failure *why) {
    const scenario *kind = &scenarios[request->scenario];
    if (kind->make_obstacle == basket && request->obstacles > 1) {
        return FAIL(why, "%s has one obstacle, or none", kind->name);
    }
    const int64_t most = LACAS_MAX_SEGMENTS / kind->segments_per_obstacle;
    return request->obstacles <= most ||
           FAIL(why, "%s takes at most %" PRId64 " obstacles", kind->name, most);
}

static int64_t lattice_side(int64_t points) {
    return max_int64(llround(sqrt((double)points)), 2);
}

static int64_t lattice_index(point at, int64_t side) {
    return llround(at.x * (double)(side - 1)) * side + llround(at.y * (double)(side - 1));
}

static void place_lattice(const scenario *kind, int64_t side, scenario_instance *made) {
    point *points = made->points.data;
    for (int64_t column = 0; column < side; column++) {
        for (int64_t row = 0; row < side; row++) {
            *points++ =
                (point){(double)column / (double)(side - 1), (double)row / (double)(side - 1)};
        }
    }
    made->start = lattice_index(kind->start, side);
    made->goal = lattice_index(kind->goal, side);
}

static void place_at_random(const scenario *kind, random_source *random, scenario_instance *made) {
    point *points = made->points.data;
    points[0] = kind->start;
    points[1] = kind->goal;
    for (int64_t i = 2; i < made->world.point_count; i++) {
        points[i].x = random_unit(random);
        points[i].y = random_unit(random);
        if (kind->layout == LAYOUT_TWO_ZONES) {
            points[i].x = 0.3 * points[i].x + (random_unit(random) < 0.5 ? 0.7 : 0);
        }
    }
    made->start = 0;
    made->goal = 1;
}

static bool make_segments(const scenario *kind, random_source *random, int64_t obstacles,
                          scenario_instance *made) {
    made->world.segment_count = obstacles * kind->segments_per_obstacle;
    segment *segments = buffer_extend(&made->segments, made->world.segment_count, sizeof(segment));
    made->world.segments = made->segments.data;
    for (int64_t i = 0; segments != NULL && i < obstacles; i++) {
        kind->make_obstacle(random, i, obstacles, segments + i * kind->segments_per_obstacle);
    }
    return segments != NULL;
}

/* The locations become the ends and the corners. */
static bool make_polygons(const scenario *kind, random_source *random, int64_t obstacles,
                          scenario_instance *made) {
    const point ends[] = {kind->start, kind->goal};
    made->start = 0;
    made->goal = 1;
    const bool ok = buffer_append(&made->points, ends, sizeof ends) &&
                    islands_make(&made->polygons, random, obstacles, &made->world, &made->points);
    made->world.points = made->points.data;
    made->world.point_count = (int64_t)(made->points.size / sizeof(point));
    return ok;
}

static bool make_points(const scenario *kind, random_source *random, int64_t points,
                        scenario_instance *made) {
    const int64_t side = lattice_side(points);
    made->points.size = 0;
    made->world.point_count = kind->layout == LAYOUT_LATTICE ? side * side : points;
    made->world.points = buffer_extend(&made->points, made->world.point_count, sizeof(point));
    if (made->world.points == NULL) {
        return false;
    }
    if (kind->layout == LAYOUT_LATTICE) {
        place_lattice(kind, side, made);
    } else {
        place_at_random(kind, random, made);
    }
    return true;
}

bool scenario_make(const scenario_request *request, int64_t index, scenario_instance *made) {
    const scenario *kind = &scenarios[request->scenario];
    const int64_t obstacles = request->obstacles < 0 ? kind->obstacles : request->obstacles;
    const int64_t points = request->points < 0 ? kind->points : request->points;
    made->world = lacas_default_world();
    made->points.size = made->segments.size = 0;
    /* Obstacles come first, so that they stay the same when only the number of points changes. */
    random_source random = random_seeded(request->seed, (uint64_t)index);
    if (kind->box_dimensions > 0) {
        made->world.dimensions = kind->box_dimensions;
        made->start = 0;
        made->goal = 1;
        return clutter_make(&made->boxes, &random, obstacles, points, &made->world, &made->points);
    }
    return (kind->make_obstacle != NULL ? make_segments : make_polygons)(kind, &random, obstacles,
                                                                         made) &&
           (points == 0 || make_points(kind, &random, points, made));
}

void scenario_instance_free(scenario_instance *made) {
    buffer_free(&made->points);
    buffer_free(&made->segments);
    islands_free(&made->polygons);
    clutter_free(&made->boxes);
}
