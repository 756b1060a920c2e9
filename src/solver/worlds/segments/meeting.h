/* The proof where the straight line is the only bound: a search from both ends. */
#ifndef LACAS_WORLDS_SEGMENTS_MEETING_H
#define LACAS_WORLDS_SEGMENTS_MEETING_H

#include "solver/worlds/segments/visibility.h"

/* Offers the shortest path, if that is under the set's bound and the search's ceiling. The set must
 * be fresh, with `ahead` the distance to the goal. */
void meet_from_both_ends(site_set *locations);

#endif
