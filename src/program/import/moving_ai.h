/* Makes a problem from a Moving AI map and scenario file. */
#ifndef LACAS_IMPORT_MOVING_AI_H
#define LACAS_IMPORT_MOVING_AI_H

#include "program/import/problem.h"

/* The locations are the map's convex corners, and then the queries' ends. */
bool moving_ai_import(const char *map_path, const char *scenario_path, problem *made, failure *why);

#endif
