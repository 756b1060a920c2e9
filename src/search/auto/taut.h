/* The proof for a grid whose convex corners are all locations. A shortest path then bends only
 * there, so the other locations do not matter. */
#ifndef LACAS_SEARCH_AUTO_TAUT_H
#define LACAS_SEARCH_AUTO_TAUT_H

#include "search/search.h"

/* Whether refine_taut may be used on this grid world. */
bool taut_applies(search *task);

search_function refine_taut;

#endif
