/* A grid's networks: its corners by scans of the cells for a few queries, and else those of its
 * mesh. */
#ifndef LACAS_WORLDS_GRID_PROOF_H
#define LACAS_WORLDS_GRID_PROOF_H

#include "solver/network/network.h"

/* As world_kind describes them. */
bool prove_from_gap(search *task);
network *grid_open_network(search *task, lacas_index index);

#endif
