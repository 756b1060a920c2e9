/* Obstacles as a mesh takes them. */
#ifndef LACAS_MESH_OUTLINE_H
#define LACAS_MESH_OUTLINE_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"
#include "solver/mesh/mesh.h"

enum { NO_OWNER = -1 };

/* Crossing it enters or leaves its owner. A wall has none. */
typedef struct fence {
    int32_t from, to;
    int32_t owner;
} fence;

/* The solid is the union of the owners. */
typedef struct outline {
    const point *points;
    int32_t point_count;
    const fence *fences;
    int32_t fence_count;
    const uint8_t *is_unbounded; /* by owner: whether it holds everything far away */
    int32_t owner_count;
} outline;

typedef struct mesh_request {
    outline obstacles;
    box reach;      /* of the points that will be asked about */
    bool is_reused; /* so that hints are worth making */
} mesh_request;

/* Leaves what it needed only meanwhile in `scratch`, which may be `memory`. NULL when an arena or
 * the deadline says no. */
mesh *mesh_build(const mesh_request *request, arena *memory, arena *scratch, deadline *timer);

#endif
