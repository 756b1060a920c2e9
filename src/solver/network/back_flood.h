/* A flood from the goal, which goes on beside a search from the start. Short steps often leave a
 * goal on a small island, and then it runs dry long before that search would. */
#ifndef LACAS_NETWORK_BACK_FLOOD_H
#define LACAS_NETWORK_BACK_FLOOD_H

#include "solver/network/flood.h"

typedef struct back_flood {
    int32_t *found; /* nodes, of which those from `next` on are still to look from */
    uint8_t *is_found;
    int32_t count, next;
    bool has_met; /* the search from the start, so that there is a path */
} back_flood;

bool back_flood_create(back_flood *rear, int32_t count, arena *memory);

void back_flood_begin(back_flood *rear, node_list exits);

/* Makes a look, unless the two have met. False if it has shown that they never will, or the search
 * has halted. Arcs must go both ways, and `front` must have taken the start's entrances. */
bool back_flood_advance(back_flood *rear, const flood *front, const lookout *post, search *task);

#endif
