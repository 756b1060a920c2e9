/* The search that proves: A* over a fresh set of locations. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_BEST_FIRST_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_BEST_FIRST_H

#include "solver/worlds/segments/visibility.h"

/* Offers the shortest path, if that is under the set's bound and the search's ceiling. A location
 * is reopened if its cost falls, so the bounds need only be admissible. */
void best_first(site_set *locations);

/* Runs a search that proves. In a large set or with a wide gap, a windowed search first brings the
 * path near the optimum. */
void improve_and_prove(site_set *locations, site_search *prove);

#endif
