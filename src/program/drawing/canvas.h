/* Draws a world's geometry in SVG, in a size that does not grow with the world's. */
#ifndef LACAS_DRAWING_CANVAS_H
#define LACAS_DRAWING_CANVAS_H

#include "lacas.h"
#include "solver/geometry/point.h"

#include <stdio.h>

enum { CANVAS_SIZE = 640, MOST_LINES = 25000 };

/* A raster of obstacles is made coarser until it is within both. */
enum { FINEST_RASTER = 800, MOST_RASTER_RUNS = 45000 };

#define SOLID_COLOUR "#7b8794"
#define WALL_COLOUR "#3e4c59"

typedef struct canvas {
    FILE *stream;
    box area; /* of the world */
    double scale;
    double width, height;
    bool y_down;  /* as in a map file */
    bool thinned; /* some lines were left out */
} canvas;

bool canvas_can_draw(point at);

/* Widens an area by those of the points, as x y, x y, ..., that can be drawn. */
box canvas_extend(box area, const double *points, int64_t count);

/* It shows the locations, and `area` too. */
canvas canvas_around(FILE *stream, const lacas_world *world, box area, bool y_down);

/* Where a point of the world is drawn. */
point canvas_place(const canvas *view, point at);

/* Likewise for a line, which is cut to the canvas. False if none of it is there. */
bool canvas_place_line(const canvas *view, segment *line);

/* Many locations become a raster. False when out of memory. */
bool canvas_locations(const canvas *view, const lacas_world *world);

/* Draws a rectangle for each run of set cells in a row. `cell` is their side, and `style` their
 * attributes. */
void canvas_raster(const canvas *view, const uint8_t *cells, int32_t width, int32_t height,
                   point corner, double cell, const char *style);
int64_t canvas_count_runs(const uint8_t *cells, int32_t width, int32_t height);

/* Of very many, it draws an even sample. */
void canvas_segments(canvas *view, const segment *lines, int64_t count, const char *colour,
                     double width);

/* The world's segments. */
void canvas_walls(canvas *view, const lacas_world *world);

void canvas_path(const canvas *view, const point *points, int64_t count, const char *colour,
                 double width);

#endif
