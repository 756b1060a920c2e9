/* The picture of polygons and walls. */
#ifndef LACAS_PROGRAM_WORLDS_POLYGONS_DRAWING_H
#define LACAS_PROGRAM_WORLDS_POLYGONS_DRAWING_H

#include "program/drawing/canvas.h"

box polygons_extent(const lacas_world *world);

/* False when out of memory. */
bool polygons_draw(canvas *view, const lacas_world *world);

#endif
