/* Obstacles as a mesh takes them. */
#ifndef LACAS_MESH_OUTLINE_H
#define LACAS_MESH_OUTLINE_H

#include "solver/geometry/point.h"

enum { NO_OWNER = -1 };

/* Crossing it enters or leaves its owner. A wall has none. */
typedef struct fence {
    int32_t from, to;
    int32_t owner;
} fence;

/* The solid is the union of the owners. Each point is the end of a fence that has a length. */
typedef struct outline {
    const point *points;
    int32_t point_count;
    const fence *fences;
    int32_t fence_count;
    const uint8_t *is_unbounded; /* by owner: whether it holds everything far away */
    int32_t owner_count;
} outline;

#endif
