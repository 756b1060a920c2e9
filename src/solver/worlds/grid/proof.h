/* The proof for a grid whose convex corners are all locations. A shortest path then bends only
 * there, so the other locations do not matter. */
#ifndef LACAS_SOLVER_WORLDS_GRID_PROOF_H
#define LACAS_SOLVER_WORLDS_GRID_PROOF_H

#include "solver/search/search.h"

/* Whether prove_over_corners may be used on this grid world. */
bool corners_are_locations(search *task);

search_function prove_over_corners;

#endif
