/* Traces the outlines of a grid's free cells. */
#ifndef LACAS_IMPORT_OUTLINE_CELL_RINGS_H
#define LACAS_IMPORT_OUTLINE_CELL_RINGS_H

#include "program/import/outline/rings.h"
#include "solver/worlds/grid/cells.h"

/* The rings have a vertex only where they turn. Outside the map is solid, so the outermost rings
 * are holes. Where two blocked cells meet diagonally, both outlines have that vertex. */
bool cell_rings_trace(const grid *map, shapes *rings, failure *why);

#endif
