/* Draws a world's geometry in SVG, in a size that does not grow with the world's. */
#ifndef LACAS_DRAWING_CANVAS_H
#define LACAS_DRAWING_CANVAS_H

#include "lacas.h"
#include "solver/geometry/point.h"

#include <stdio.h>

enum { CANVAS_SIZE = 640 };

typedef struct canvas {
    FILE *stream;
    box area; /* of the world */
    double scale;
    double width, height;
    bool y_down; /* as in a map file */
} canvas;

canvas canvas_around(FILE *stream, const lacas_world *world);

/* Where a point of the world is drawn. */
point canvas_place(const canvas *view, point at);

/* Many locations become a raster. These two return false when out of memory. */
bool canvas_locations(const canvas *view, const lacas_world *world);
bool canvas_grid(const canvas *view, const lacas_world *world);

/* Returns how many it drew: of very many, only an even sample. */
int64_t canvas_segments(const canvas *view, const segment *lines, int64_t count, const char *colour,
                        double width, double opacity);

void canvas_path(const canvas *view, const point *points, int64_t count, const char *colour,
                 double width);

#endif
