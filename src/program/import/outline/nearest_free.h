/* Moves points out of the solid by the shortest way. */
#ifndef LACAS_IMPORT_OUTLINE_NEAREST_FREE_H
#define LACAS_IMPORT_OUTLINE_NEAREST_FREE_H

#include "program/import/outline/world_probe.h"

/* Replaces each point, none of which is free, with the nearest free one if that is within `reach`.
 * The new points are exactly free, and nearest but for rounding. */
bool nearest_free_move(world_probe *probe, buffer *points, double reach, failure *why);

#endif
