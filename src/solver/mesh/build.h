/* Makes the mesh of some obstacles. */
#ifndef LACAS_MESH_BUILD_H
#define LACAS_MESH_BUILD_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"
#include "solver/mesh/mesh.h"
#include "solver/mesh/outline.h"

typedef struct mesh_request {
    outline obstacles;
    box reach;      /* of the points that will be asked about */
    bool is_reused; /* so that hints are worth making */
} mesh_request;

/* Leaves what it needed only meanwhile in `scratch`, which may be `memory`. NULL when an arena or
 * the deadline says no. */
mesh *mesh_build(const mesh_request *request, arena *memory, arena *scratch, deadline *timer);

#endif
