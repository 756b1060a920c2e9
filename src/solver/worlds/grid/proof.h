/* The proof for a grid whose convex corners are all locations. A shortest path then bends only
 * there, so the other locations do not matter. */
#ifndef LACAS_SOLVER_WORLDS_GRID_PROOF_H
#define LACAS_SOLVER_WORLDS_GRID_PROOF_H

#include "solver/search/search.h"

/* Whether refine_taut may be used on this grid world. */
bool taut_applies(search *task);

search_function refine_taut;

#endif
