/* Among solids, no path over locations is shorter than the one that may bend at every corner. Where
 * locations far outnumber corners, that bound leaves few of them to look from. */
#ifndef LACAS_NETWORK_PLANE_BOUND_H
#define LACAS_NETWORK_PLANE_BOUND_H

#include "solver/network/common_end.h"

/* One thread's. */
typedef struct plane_bound {
    lookout post;
    end_trees trees;
} plane_bound;

/* NULL when the arena refuses. */
plane_bound *plane_bound_create(const network *corners, search *task, arena *memory);

/* From a location to the search's goal. It means nothing once the search has halted. */
double plane_bound_to_goal(plane_bound *bound, search *task, int32_t from);

#endif
