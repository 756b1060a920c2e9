/* What one solver keeps for the searches of its world's network. */
#ifndef LACAS_NETWORK_WORKSPACE_H
#define LACAS_NETWORK_WORKSPACE_H

#include "solver/network/guided_search.h"

typedef struct workspace {
    guided_search guided;
} workspace;

/* The world's network must be built. NULL if the search halted. */
workspace *workspace_open(search *task);

/* A* over the world's network, which `build` makes if need be. A search_function. */
bool prove_over_network(search *task, part_builder *build);

#endif
