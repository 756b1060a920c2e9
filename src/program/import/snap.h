/* Moves the ends of queries out of the solid. */
#ifndef LACAS_IMPORT_SNAP_H
#define LACAS_IMPORT_SNAP_H

#include "program/import/problem.h"

/* For a finished problem of polygons or cells. Each location that is an end and is not free moves
 * to the nearest free point within `reach`. Notes say which did, and which could not. */
bool snap_apply(problem *made, double reach, failure *why);

#endif
