/* Outlines, without the detail that is too small to see. If that is still too much, a raster. */
#include "program/worlds/polygons/drawing.h"

#include "program/worlds/polygons/edges.h"
#include "solver/base/buffer.h"

#include <stdlib.h>

/* In pixels. */
#define FINEST_DETAIL 0.3

/* What a ring and its polygon's tag take in the file is about as much as two more vertices. */
enum { MOST_VERTICES = 50000, RING_WEIGHT = 2, MOST_THICK_OUTLINES = 5000 };

box polygons_extent(const lacas_world *world) {
    return canvas_extend(canvas_extend(EMPTY_BOX, world->vertices, world->vertex_count),
                         world->segments, 2 * world->segment_count);
}

/* Returns the vertices that it takes. A NULL stream only counts them. */
static int64_t draw_ring(FILE *stream, const canvas *view, const lacas_world *world, int64_t ring) {
    const int64_t first = world->ring_offsets[ring];
    const int64_t end = world->ring_offsets[ring + 1];
    if (first == end && stream != NULL) {
        (void)fprintf(stream, "M0 0H%.1fV%.1fH0", view->width, view->height);
    }
    point last = {INFINITY, INFINITY};
    int64_t count = 0;
    for (int64_t i = first; i < end; i++) {
        const point vertex = ((const point *)world->vertices)[i];
        const point at = canvas_place(view, vertex);
        if (canvas_can_draw(vertex) && distance(at, last) >= FINEST_DETAIL) {
            if (stream != NULL) {
                (void)fprintf(stream, "%c%.1f %.1f", count == 0 ? 'M' : ' ', at.x, at.y);
            }
            last = at;
            count++;
        }
    }
    if (stream != NULL && (count > 0 || first == end)) {
        (void)fputc('Z', stream);
    }
    return count + RING_WEIGHT;
}

/* Each polygon is a path of its own, or two that overlap would cancel. */
static void draw_outlines(const canvas *view, const lacas_world *world, double width) {
    (void)fprintf(view->stream,
                  "<g class=\"polygons\" fill=\"" SOLID_COLOUR
                  "\" fill-rule=\"evenodd\" stroke=\"" WALL_COLOUR
                  "\" stroke-width=\"%g\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n",
                  width);
    for (int64_t i = 0; i < world->polygon_count; i++) {
        const int64_t first = world->polygon_offsets[i];
        const int64_t end = world->polygon_offsets[i + 1];
        for (int64_t ring = first; ring < end; ring++) {
            (void)fputs(ring == first ? "<path d=\"" : "", view->stream);
            (void)draw_ring(view->stream, view, world, ring);
            (void)fputs(ring + 1 == end ? "\"/>\n" : "", view->stream);
        }
    }
    (void)fputs("</g>\n", view->stream);
}

static int compare_columns(const void *first, const void *second) {
    return *(const int32_t *)first - *(const int32_t *)second;
}

/* Takes one polygon's crossings of a row. `changes` counts the polygons that begin at each column,
 * less those that end. An odd crossing is the edge of an empty ring, and comes from the left. */
static void add_spans(buffer *crossings, int32_t *changes) {
    int32_t *columns = crossings->data;
    const size_t count = crossings->size / sizeof *columns;
    if (count > 1) {
        qsort(columns, count, sizeof *columns, compare_columns);
    }
    changes[0] += (int32_t)(count % 2);
    for (size_t i = 0; i < count; i++) {
        changes[columns[i]] += (count - i) % 2 == 0 ? 1 : -1;
    }
    crossings->size = 0;
}

/* Sets the cells whose middles are solid. */
static bool fill_row(const canvas *view, const edge_list *list, double y, uint8_t *cells,
                     int32_t width, double cell) {
    const box row = {{-INFINITY, y}, {INFINITY, y}};
    int32_t changes[FINEST_RASTER + 1] = {0};
    buffer crossings = {0};
    bool ok = true;
    int64_t polygon = NO_POLYGON;
    for (int64_t i = 0; ok && (i = edge_list_next(list, row, i)) < list->count; i++) {
        const segment line = list->edges[i].line;
        if (list->edges[i].polygon != polygon) {
            add_spans(&crossings, changes);
            polygon = list->edges[i].polygon;
        }
        if (polygon != NO_POLYGON && (line.a.y > y) != (line.b.y > y)) {
            const point at = point_between(line.a, line.b, (y - line.a.y) / (line.b.y - line.a.y));
            const double x = canvas_place(view, at).x / cell + 0.5;
            const int32_t column = x > 0 ? (int32_t)min_double(x, width) : 0;
            ok = buffer_append(&crossings, &column, sizeof column);
        }
    }
    add_spans(&crossings, changes);
    for (int32_t x = 0, depth = 0; x < width; x++) {
        depth += changes[x];
        cells[x] = depth > 0;
    }
    buffer_free(&crossings);
    return ok;
}

static bool draw_raster(const canvas *view, const lacas_world *world) {
    edge_list *list = edge_list_create(world);
    uint8_t *cells = calloc(FINEST_RASTER, FINEST_RASTER);
    bool ok = list != NULL && cells != NULL;
    for (int32_t side = FINEST_RASTER; ok; side = side * 2 / 3) {
        const double cell = (double)CANVAS_SIZE / side;
        const int32_t width = min_int32((int32_t)lround(view->width / cell), side);
        const int32_t height = min_int32((int32_t)lround(view->height / cell), side);
        for (int32_t row = 0; ok && row < height; row++) {
            const double y = view->area.high.y - (row + 0.5) * cell / view->scale;
            ok = fill_row(view, list, y, cells + (ptrdiff_t)row * width, width, cell);
        }
        if (ok && canvas_count_runs(cells, width, height) <= MOST_RASTER_RUNS) {
            canvas_raster(view, cells, width, height, (point){0, 0}, cell,
                          "fill=\"" SOLID_COLOUR "\"");
            break;
        }
    }
    free(cells);
    free(list);
    return ok;
}

bool polygons_draw(canvas *view, const lacas_world *world) {
    int64_t vertices = 0;
    for (int64_t ring = 0; ring < world->ring_count && vertices <= MOST_VERTICES; ring++) {
        vertices += draw_ring(NULL, view, world, ring);
    }
    if (vertices <= MOST_VERTICES) {
        draw_outlines(view, world, vertices > MOST_THICK_OUTLINES ? 0.3 : 0.7);
    } else if (!draw_raster(view, world)) {
        return false;
    }
    canvas_walls(view, world);
    return true;
}
