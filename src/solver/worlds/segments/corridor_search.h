/* The proof where locations far outnumber segments: rounds of A* in a corridor that widens. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_CORRIDOR_SEARCH_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_CORRIDOR_SEARCH_H

#include "solver/search/search.h"

/* Searches for the shortest path under `limit`, in at most `rounds` tries. True if it is proved. It
 * adds the iterations of failed tries to `wasted`. */
bool search_corridor(search *task, double limit, int32_t rounds, int64_t *wasted);

#endif
