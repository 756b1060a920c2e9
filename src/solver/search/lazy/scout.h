/* Looks for good paths with few questions, in rounds of a weighted A* over near neighbours. Each
 * round has more of them and less weight, and begins at the other end. It proves nothing. */
#ifndef LACAS_SEARCH_LAZY_SCOUT_H
#define LACAS_SEARCH_LAZY_SCOUT_H

#include "solver/base/heap.h"
#include "solver/search/lazy/ledger.h"

/* An arc out of a reached location. The last of its list has the head -1. */
typedef struct scout_arc {
    double key;
    int32_t head;
} scout_arc;

typedef struct scout {
    ledger *book;
    kd_query query;
    ranking neighbors;
    int32_t round;
    int32_t idle_rounds; /* since one gave a much better path */
    double best_before;  /* the cost when this one began */
    int32_t side;
    int32_t target; /* the other end */

    /* By position. */
    double *costs; /* infinite until the round reaches it */
    int32_t *parents;
    int32_t *next_arcs;
    heap open; /* by the next arc */

    int32_t *reached;
    int32_t reached_count;
    scout_arc *arcs;
    int32_t arc_count, arc_capacity;
    int64_t listed;
} scout;

bool scout_create(scout *self, ledger *book);

/* Tries a few arcs, and returns the effort in calls. Its own work counts a little too. */
double scout_advance(scout *self);

#endif
