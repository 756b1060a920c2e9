/* Finds the corners of a mesh that a shortest path could go to next. */
#ifndef LACAS_MESH_LOOK_H
#define LACAS_MESH_LOOK_H

#include "solver/mesh/cones.h"

/* One thread's scratch for looks, and the answer of the last. */
typedef struct corner_view {
    viewer eye;
    int32_t *seen;
    int32_t count;
} corner_view;

bool corner_view_create(corner_view *view, const mesh *net, arena *memory);

/* Lists the corners that a place sees, from any of its free sectors, along lines that are tangent
 * there. One that is straight behind another is left out. The tip of a wall may come twice. */
void mesh_look_from_place(corner_view *view, place from, deadline *timer);

/* The same from a corner, along lines that are tangent at both ends. */
void mesh_look_from_corner(corner_view *view, int32_t corner, deadline *timer);

#endif
