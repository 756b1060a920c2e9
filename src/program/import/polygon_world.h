/* Makes a problem's world of the shapes that users give. */
#ifndef LACAS_IMPORT_POLYGON_WORLD_H
#define LACAS_IMPORT_POLYGON_WORLD_H

#include "program/import/coordinates.h"

/* The solid is the polygons, and everything outside the boundary. Lines are walls, and so are the
 * table's segments. */
bool polygon_world_make(placed_inputs *inputs, problem *made, failure *why);

#endif
