/* Finds a good path quickly, or proves that there is none. For the segments oracle. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_WEIGHTED_SEARCH_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_WEIGHTED_SEARCH_H

#include "solver/search/search.h"

/* Under a finite bound it makes a short try. Under an infinite one, unless the search halts, it has
 * a path afterwards if one exists. `segments` covers the bound's ellipse. */
void weighted_search(search *task, const segment_index *segments, double bound);

#endif
