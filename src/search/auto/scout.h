/* Finds a good path quickly, or proves that there is none. For the segments oracle. */
#ifndef LACAS_SEARCH_AUTO_SCOUT_H
#define LACAS_SEARCH_AUTO_SCOUT_H

#include "search/search.h"

/* Unless the search halts, it has a path afterwards if one exists. */
void scout_for_path(search *task);

#endif
