/* Closed boxes along the axes, in any dimension: the low corner's coordinates, then the high one's.
 */
#ifndef LACAS_GEOMETRY_CUBOID_H
#define LACAS_GEOMETRY_CUBOID_H

#include <stdbool.h>
#include <stdint.h>

/* Whether a closed step shares a point with a box. It is exact, and either may have no extent. */
bool step_meets_cuboid(const double *from, const double *to, const double *cuboid,
                       int32_t dimensions);

#endif
