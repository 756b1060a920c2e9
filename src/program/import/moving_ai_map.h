/* Makes a problem's world from a Moving AI map. */
#ifndef LACAS_IMPORT_MOVING_AI_MAP_H
#define LACAS_IMPORT_MOVING_AI_MAP_H

#include "program/import/problem.h"
#include "program/support/text_file.h"

bool moving_ai_read_map(text_file *file, problem *made, failure *why);

/* With a note, unless the map has that size already. */
bool moving_ai_scale_map(problem *made, int64_t width, int64_t height, const char *path,
                         failure *why);

/* Makes the convex corners locations. */
bool moving_ai_add_corners(problem *made, const char *path, failure *why);

#endif
