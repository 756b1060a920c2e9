/* Finds the corners of a mesh that are in sight. */
#ifndef LACAS_MESH_LOOK_H
#define LACAS_MESH_LOOK_H

#include "solver/mesh/cones.h"

/* Leaves as the viewer's `seen` the corners in sight from any of a place's free sectors. One that
 * is straight behind another is left out, and the tip of a wall may come twice. */
void mesh_look_from_place(viewer *eye, place from, deadline *timer);

/* Queues the cones along a corner's tangents, to be expanded with reversed rays: those beside its
 * first fence if `side` is positive, beside its last if negative, and else both. */
void mesh_aim_from_corner(viewer *eye, int32_t corner, int32_t side, deadline *timer);

/* A look along those. */
void mesh_look_from_corner(viewer *eye, int32_t corner, int32_t side, deadline *timer);

#endif
