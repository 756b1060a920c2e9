/* The locations of a world that is given none. */
#ifndef LACAS_IMPORT_CORNERS_H
#define LACAS_IMPORT_CORNERS_H

#include "program/import/problem.h"

/* Adds each point at which a shortest path among the problem's polygons can bend. */
bool corners_add(problem *made, failure *why);

#endif
