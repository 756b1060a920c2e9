/* Bends outlines inwards, to free points that they cover by a hair. */
#ifndef LACAS_IMPORT_OUTLINE_DENTS_H
#define LACAS_IMPORT_OUTLINE_DENTS_H

#include "program/import/outline/rings.h"

/* Makes each point that is within `depth` of an edge, on its solid side, a vertex of that edge. The
 * rings must have the solid on their left. */
bool dents_make(shapes *rings, const buffer *points, double depth, failure *why);

#endif
