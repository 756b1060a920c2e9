/* Grows the obstacles, so that paths keep their distance from them. docs/maps.md has the bounds. */
#ifndef LACAS_IMPORT_CLEARANCE_H
#define LACAS_IMPORT_CLEARANCE_H

#include "program/import/problem.h"

/* Replaces a world of any kind with polygons. Those of `places`, the points that will be locations,
 * that keep the distance stay free. The buffer is used up. */
bool clearance_apply(problem *made, double radius, buffer *places, failure *why);

#endif
