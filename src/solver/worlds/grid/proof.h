/* The proof for a grid. If its convex corners are all locations, a shortest path bends only there,
 * so the other locations do not matter. Any other grid takes the lazy proof. */
#ifndef LACAS_SOLVER_WORLDS_GRID_PROOF_H
#define LACAS_SOLVER_WORLDS_GRID_PROOF_H

#include "solver/search/search.h"

search_function prove_on_grid;

#endif
