/* Spares the caller's function the questions that an earlier query of a shared world has asked.
 * They count as calls all the same, so results do not depend on the order of the queries. */
#ifndef LACAS_WORLDS_CALLBACK_RECALL_H
#define LACAS_WORLDS_CALLBACK_RECALL_H

#include "solver/search/search.h"

/* Changes the oracle's methods, if the world keeps answers. */
const void *callback_open_recall(search *task);

#endif
