/* The convex hull of some points. */
#ifndef LACAS_IMPORT_OUTLINE_HULL_H
#define LACAS_IMPORT_OUTLINE_HULL_H

#include "program/import/outline/rings.h"

/* Adds it as a ring, and empties `points`, which must not all lie on one line. */
bool hull_add(buffer *points, shapes *rings, failure *why);

#endif
