/* Chooses and builds what a world's queries repay, and answers them with it. */
#ifndef LACAS_NETWORK_INDEX_H
#define LACAS_NETWORK_INDEX_H

#include "solver/search/crew.h"

/* For the crew's leader, with the world checked. Sets up the world's store, and returns what it
 * built. Whatever stops it, the store can be searched. */
lacas_shared_report build_index(crew *team, search *task);

#endif
