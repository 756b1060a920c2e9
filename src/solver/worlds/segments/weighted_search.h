/* Weighted A*, which finds good paths long before the proof, or shows that there is none. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_WEIGHTED_SEARCH_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_WEIGHTED_SEARCH_H

#include "solver/worlds/segments/visibility.h"

/* Offers a path under the set's bound, if it finds one within a budget of expansions. The more the
 * rest of the way weighs, the sooner it ends, and the longer its path. The set must be fresh. */
void weighted_search(site_set *locations, double weight, int64_t budget);

/* In a fresh set without a bound: unless the search halts, it has a path afterwards if one exists.
 */
void find_any_path(site_set *locations, double weight);

#endif
