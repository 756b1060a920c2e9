/* The networks of a world whose obstacles are in a mesh. */
#ifndef LACAS_NETWORK_MESH_NETWORK_H
#define LACAS_NETWORK_MESH_NETWORK_H

#include "solver/mesh/mesh.h"
#include "solver/network/network.h"

/* Its corners, without their locations. The oracle confirms the steps from an end where obstacles
 * meet. */
network *network_of_mesh_corners(const mesh *net, arena *memory);

/* Its locations. The oracle confirms the steps that touch an obstacle. */
network *network_of_mesh_locations(const mesh *net, search *task, arena *memory);

/* The first if each corner has a location, and else the second. It keeps its fans. */
network *network_of_mesh(const mesh *net, search *task, arena *memory);

/* `open_step_network` for any kind with a mesh: its locations, since a path of short steps may bend
 * at any. */
network *open_mesh_steps(search *task, lacas_index index);

#endif
