/* The smallest circle on the globe around some places. */
#ifndef LACAS_IMPORT_SHAPES_GLOBE_H
#define LACAS_IMPORT_SHAPES_GLOBE_H

#include "solver/geometry/point.h"

#define EARTH_RADIUS 6371000.0
#define DEGREE (M_PI / 180)

typedef struct globe_circle {
    point centre;  /* longitude and latitude, in degrees */
    double radius; /* in radians */
} globe_circle;

/* Of at least one place. Its radius is within about 1% of the least. */
globe_circle globe_enclose(const point *places, int64_t count);

/* The angle from a centre to the farthest place, in radians. */
double globe_reach(point centre, const point *places, int64_t count);

#endif
