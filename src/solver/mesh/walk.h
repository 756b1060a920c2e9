/* Follows a step through a mesh, to see whether it is allowed. */
#ifndef LACAS_MESH_WALK_H
#define LACAS_MESH_WALK_H

#include "solver/mesh/place.h"

/* A path's ends may use any free sector of theirs. Other waypoints that have several may use only a
 * corner, so that no path gets from one sector into another. */
typedef struct step_ends {
    bool leaves_end, reaches_end;
} step_ends;

/* A step stays within one closed free sector at each of its points. The target is strictly inside
 * the frame. */
bool mesh_allows(const mesh *net, place from, point to, step_ends ends, deadline *timer);

#endif
