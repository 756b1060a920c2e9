/* A grid's blocked cells, and all that is outside it, as one solid in a mesh. */
#ifndef LACAS_WORLDS_GRID_OUTLINE_H
#define LACAS_WORLDS_GRID_OUTLINE_H

#include "solver/mesh/mesh.h"
#include "solver/search/search.h"

/* As world_kind describes it. */
const mesh *grid_open_mesh(search *task);

#endif
