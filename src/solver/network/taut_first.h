/* Among solids, a shortest path often has no long step anyway, and the search over corners finds it
 * far sooner than one over all the locations. */
#ifndef LACAS_NETWORK_TAUT_FIRST_H
#define LACAS_NETWORK_TAUT_FIRST_H

#include "solver/network/guided_search.h"

/* Tries that in a limited network where it is promising, and else searches the network itself. It
 * is guided_search_prove in any other. */
bool prove_taut_first(guided_search *space, search *task);

#endif
