/* Finds the corners of a mesh that are in sight. */
#ifndef LACAS_MESH_LOOK_H
#define LACAS_MESH_LOOK_H

#include "solver/mesh/cones.h"

/* Both leave the corners' numbers as the viewer's `seen`. One that is straight behind another is
 * left out, and the tip of a wall may come twice. */

/* From any of a place's free sectors. */
void mesh_look_from_place(viewer *eye, place from, deadline *timer);

/* Along a corner's tangents. */
void mesh_look_from_corner(viewer *eye, int32_t corner, deadline *timer);

#endif
