#include "program/drawing/canvas.h"

#include <stdlib.h>

#define LOCATION_COLOUR "#9aa5b1"

enum { MOST_DOTS = 25000, DOT_RASTER = 320, MOST_THICK_LINES = 2000 };

bool canvas_can_draw(point at) {
    return fabs(at.x) <= LACAS_MAX_COORDINATE && fabs(at.y) <= LACAS_MAX_COORDINATE;
}

box canvas_extend(box area, const double *points, int64_t count) {
    for (int64_t i = 0; i < count; i++) {
        const point at = ((const point *)points)[i];
        area = canvas_can_draw(at) ? box_union(area, (box){at, at}) : area;
    }
    return area;
}

canvas canvas_around(FILE *stream, const lacas_world *world, box area, bool y_down) {
    area = canvas_extend(area, world->points, world->point_count);
    area = area.low.x <= area.high.x ? area : (box){{0, 0}, {1, 1}};
    const double side = box_longer_side(area) > 0 ? box_longer_side(area) : 1;
    /* A margin, and for a thin world enough room to see the segments beside it. */
    const point margin = {max_double(0.025 * side, (0.3 * side - (area.high.x - area.low.x)) / 2),
                          max_double(0.025 * side, (0.3 * side - (area.high.y - area.low.y)) / 2)};
    const double scale = CANVAS_SIZE / (1.05 * side);
    const point size = {(area.high.x - area.low.x + 2 * margin.x) * scale,
                        (area.high.y - area.low.y + 2 * margin.y) * scale};
    area = (box){{area.low.x - margin.x, area.low.y - margin.y},
                 {area.high.x + margin.x, area.high.y + margin.y}};
    return (canvas){stream, area, scale, size.x, size.y, y_down, false};
}

point canvas_place(const canvas *view, point at) {
    return (point){(at.x - view->area.low.x) * view->scale,
                   (view->y_down ? at.y - view->area.low.y : view->area.high.y - at.y) *
                       view->scale};
}

/* One rectangle for each run of set cells. A NULL stream only counts them. */
static int64_t draw_runs(FILE *stream, const uint8_t *cells, int32_t width, int32_t height) {
    int64_t runs = 0;
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0, end = 0; x < width; x = end + 1) {
            for (end = x; end < width && cells[y * width + end] != 0;) {
                end++;
            }
            runs += end > x;
            if (end > x && stream != NULL) {
                (void)fprintf(stream, "M%d %dh%dv1H%d", x, y, end - x, x);
            }
        }
    }
    return runs;
}

int64_t canvas_count_runs(const uint8_t *cells, int32_t width, int32_t height) {
    return draw_runs(NULL, cells, width, height);
}

void canvas_raster(const canvas *view, const uint8_t *cells, int32_t width, int32_t height,
                   point corner, double cell, const char *style) {
    (void)fprintf(view->stream, "<path %s transform=\"translate(%.2f %.2f) scale(%g)\" d=\"", style,
                  corner.x, corner.y, cell);
    (void)draw_runs(view->stream, cells, width, height);
    (void)fputs("\"/>\n", view->stream);
}

static void draw_dots(const canvas *view, const point *points, int64_t count) {
    (void)fprintf(view->stream,
                  "<path stroke=\"" LOCATION_COLOUR
                  "\" stroke-linecap=\"round\" stroke-width=\"%.1f\" d=\"",
                  count <= 200    ? 5
                  : count <= 3000 ? 3
                                  : 1.6);
    for (int64_t i = 0; i < count; i++) {
        if (canvas_can_draw(points[i])) {
            const point spot = canvas_place(view, points[i]);
            (void)fprintf(view->stream, "M%.1f %.1fh0", spot.x, spot.y);
        }
    }
    (void)fputs("\"/>\n", view->stream);
}

static bool draw_occupied_cells(const canvas *view, const point *points, int64_t count) {
    uint8_t *cells = calloc(DOT_RASTER, DOT_RASTER);
    if (cells == NULL) {
        return false;
    }
    const double cell = (double)CANVAS_SIZE / DOT_RASTER;
    for (int64_t i = 0; i < count; i++) {
        if (canvas_can_draw(points[i])) {
            const point spot = canvas_place(view, points[i]);
            cells[min_int32((int32_t)(spot.y / cell), DOT_RASTER - 1) * DOT_RASTER +
                  min_int32((int32_t)(spot.x / cell), DOT_RASTER - 1)] = 1;
        }
    }
    canvas_raster(view, cells, DOT_RASTER, DOT_RASTER, (point){0, 0}, cell,
                  "fill=\"" LOCATION_COLOUR "\" opacity=\"0.35\"");
    free(cells);
    return true;
}

bool canvas_locations(const canvas *view, const lacas_world *world) {
    const point *points = (const point *)world->points;
    if (world->point_count > MOST_DOTS) {
        return draw_occupied_cells(view, points, world->point_count);
    }
    draw_dots(view, points, world->point_count);
    return true;
}

bool canvas_place_line(const canvas *view, segment *line) {
    if (!canvas_can_draw(line->a) || !canvas_can_draw(line->b)) {
        return false;
    }
    *line = (segment){canvas_place(view, line->a), canvas_place(view, line->b)};
    double first = 0;
    double last = 1;
    const double from[] = {line->a.x, line->a.y};
    const double along[] = {line->b.x - line->a.x, line->b.y - line->a.y};
    const double size[] = {view->width, view->height};
    for (int32_t axis = 0; axis < 2; axis++) {
        if (along[axis] != 0) {
            first = max_double(first, min_double(-from[axis] / along[axis],
                                                 (size[axis] - from[axis]) / along[axis]));
            last = min_double(last, max_double(-from[axis] / along[axis],
                                               (size[axis] - from[axis]) / along[axis]));
        } else if (from[axis] < 0 || from[axis] > size[axis]) {
            return false;
        }
    }
    *line =
        (segment){point_between(line->a, line->b, first), point_between(line->a, line->b, last)};
    return first <= last;
}

void canvas_segments(canvas *view, const segment *lines, int64_t count, const char *colour,
                     double width) {
    const int64_t drawn = min_int64(count, MOST_LINES);
    (void)fprintf(view->stream,
                  "<path stroke=\"%s\" stroke-width=\"%g\" stroke-linecap=\"round\" d=\"", colour,
                  width);
    for (int64_t i = 0; i < drawn; i++) {
        segment line = lines[i * count / drawn];
        if (canvas_place_line(view, &line)) {
            (void)fprintf(view->stream, "M%.1f %.1fL%.1f %.1f", line.a.x, line.a.y, line.b.x,
                          line.b.y);
        }
    }
    (void)fputs("\"/>\n", view->stream);
    view->thinned |= drawn < count;
}

void canvas_walls(canvas *view, const lacas_world *world) {
    canvas_segments(view, (const segment *)world->segments, world->segment_count, WALL_COLOUR,
                    world->segment_count > MOST_THICK_LINES ? 0.7 : 1.8);
}

void canvas_path(const canvas *view, const point *points, int64_t count, const char *colour,
                 double width) {
    const int64_t drawn = min_int64(count, MOST_LINES);
    (void)fprintf(view->stream,
                  "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"%g\" "
                  "stroke-linejoin=\"round\" stroke-linecap=\"round\" points=\"",
                  colour, width);
    for (int64_t i = 0; i < drawn; i++) {
        const point spot = canvas_place(view, points[i * (count - 1) / max_int64(drawn - 1, 1)]);
        (void)fprintf(view->stream, "%.1f,%.1f ", spot.x, spot.y);
    }
    (void)fputs("\"/>\n", view->stream);
}
