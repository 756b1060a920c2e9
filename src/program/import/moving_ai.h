/* Reads a Moving AI map and its scenario file. */
#ifndef LACAS_IMPORT_MOVING_AI_H
#define LACAS_IMPORT_MOVING_AI_H

#include "program/import/problem.h"

/* Sets the problem's world. With a scenario, which may be NULL, the map takes the size that it
 * states, and `ends` gets the points of its queries: start, goal, start, goal... */
bool moving_ai_read(const char *map_path, const char *scenario_path, problem *made, buffer *ends,
                    failure *why);

#endif
