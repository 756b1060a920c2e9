/* The proof for the segments oracle: best-first searches under a rising bound. */
#ifndef LACAS_SEARCH_AUTO_REFINE_H
#define LACAS_SEARCH_AUTO_REFINE_H

#include "search/search.h"

/* A search_function, with the choice of using the corridor's bounds or straight lines. */
bool refine_among_walls(search *task, bool use_corridor);

#endif
