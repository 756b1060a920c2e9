/* Carries paths from the plane back into the user's coordinate system. */
#ifndef LACAS_IMPORT_GDAL_WAY_BACK_H
#define LACAS_IMPORT_GDAL_WAY_BACK_H

#include "program/import/shapes/shapes.h"

typedef struct way_back way_back;

/* NULL on failure. */
way_back *way_back_open(const char *plane, const char *user, failure *why);

/* Accepts NULL. */
void way_back_close(way_back *self);

/* Replaces `to` with one part, of the first two coordinates of each point. */
bool way_back_points(way_back *self, const double *points, int64_t count, int32_t dimensions,
                     shapes *to, failure *why);

/* Replaces `to` with a line through them, which has more vertices where it bends, and is cut where
 * it crosses 180 degrees. */
bool way_back_line(way_back *self, const point *points, int64_t count, shapes *to, failure *why);

#endif
