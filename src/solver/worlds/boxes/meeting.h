/* Searches in a tube from both ends at once. They offer the paths where they meet. */
#ifndef LACAS_WORLDS_BOXES_MEETING_H
#define LACAS_WORLDS_BOXES_MEETING_H

#include "solver/worlds/boxes/tube.h"

/* Stops at the first path. If it finds none, the tube has none. */
void meet_greedily(const tube_source *source, const tube *inside);

/* Tries to better a known path, with a small share of the work of the exact search. */
void meet_quickly(const tube_source *source, const tube *inside);

/* Finds the tube's shortest path under the search's ceiling. `length` is the tube's, or 0 if it
 * lacks some of its locations. */
void meet_exactly(const tube_source *source, const tube *inside, double length);

#endif
