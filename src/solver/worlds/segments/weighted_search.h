/* Weighted A*, which finds good paths long before the proof, or shows that there is none. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_WEIGHTED_SEARCH_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_WEIGHTED_SEARCH_H

#include "solver/worlds/segments/visibility.h"

/* A* with the distance to the goal weighted, and no site expanded twice. It offers the path it
 * finds. */
void weighted_search(site_set *locations, double weight);

/* A* that drops the sites which fall behind its front, for a path of about `length`. It may find
 * nothing. */
void windowed_search(site_set *locations, double length);

/* In a fresh set without a bound: unless the search halts, it has a path afterwards if one exists.
 */
void find_any_path(site_set *locations, double weight);

#endif
