/* Builds a problem's world of polygons and walls. lacas.h says what they mean. */
#ifndef LACAS_IMPORT_PROBLEM_POLYGONS_H
#define LACAS_IMPORT_PROBLEM_POLYGONS_H

#include "program/import/problem.h"

/* Makes the world one of polygons that has none yet, and no walls or cells. */
bool problem_start_polygons(problem *made, failure *why);

/* To the polygon that is being built. A last vertex that repeats the first is dropped. A ring
 * without vertices holds the whole plane. */
bool problem_add_ring(problem *made, const point *vertices, int64_t count, failure *why);

/* Makes a polygon of the rings since the last one, if there are any. */
bool problem_end_polygon(problem *made, failure *why);

/* A wall from each vertex of a line to the next. */
bool problem_add_walls(problem *made, const point *vertices, int64_t count, failure *why);

#endif
