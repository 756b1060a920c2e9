#include "program/import/ros/map_frame.h"

#include "lacas.h"

enum { MOST_DECIMALS = 9 };

static bool is_whole_in(double value, double scale) {
    return round(value * scale) / scale == value;
}

/* The power of ten that makes the file's lengths whole numbers, or 0. Sums of those are exact, so
 * an edge lies at the very number that a user types for it: 0.15, and not 3 times 0.05. */
static double decimal_scale(const ros_description *map, double reach) {
    double scale = 1;
    for (int32_t i = 0; i <= MOST_DECIMALS && reach * scale < 0x1p52; i++) {
        if (is_whole_in(map->resolution, scale) && is_whole_in(map->origin.x, scale) &&
            is_whole_in(map->origin.y, scale)) {
            return scale;
        }
        scale *= 10;
    }
    return 0;
}

static double in_range(double coordinate) {
    return fabs(coordinate) < LACAS_MIN_COORDINATE ? 0 : coordinate;
}

bool map_frame_apply(const ros_description *map, int64_t side, shapes *rings, failure *why) {
    const double reach =
        max_double(fabs(map->origin.x), fabs(map->origin.y)) + 2 * (double)side * map->resolution;
    if (reach > LACAS_MAX_COORDINATE ||
        map->resolution < max_double(0x1p-40 * reach, 0x1p40 * LACAS_MIN_COORDINATE)) {
        return FAIL(why, "%s: cells of %g m at %g, %g are beyond the range of exact geometry",
                    map->shown, map->resolution, map->origin.x, map->origin.y);
    }
    const double whole = decimal_scale(map, reach);
    const double scale = whole > 0 ? whole : 1;
    const double step = whole > 0 ? round(map->resolution * scale) : map->resolution;
    const point origin = whole > 0
                             ? (point){round(map->origin.x * scale), round(map->origin.y * scale)}
                             : map->origin;
    const point along = {step * cos(map->yaw), step * sin(map->yaw)};
    point *vertices = rings->vertices.data;
    for (size_t i = 0; i < rings->vertices.size / sizeof(point); i++) {
        const point cell = vertices[i];
        vertices[i] = (point){in_range((origin.x + (cell.x * along.x - cell.y * along.y)) / scale),
                              in_range((origin.y + (cell.x * along.y + cell.y * along.x)) / scale)};
    }
    return true;
}
