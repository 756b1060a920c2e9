/* Which index a plan repays. Costs are rough nanoseconds, from sizes and samples and never from a
 * clock, so that every process makes the same choice. */
#ifndef LACAS_NETWORK_INDEX_CHOICE_H
#define LACAS_NETWORK_INDEX_CHOICE_H

#include "solver/network/landmarks.h"

typedef struct index_choice {
    network *graph;            /* NULL if there is to be no index */
    double label_work;         /* how much labels may cost, if they are to be tried */
    lacas_index index;         /* the best without labels */
    bool fills_graph;          /* before the first query */
    lacas_index without_graph; /* what serves if that fails */
    bool grows_trees;          /* from the queries' common ends */
    bool is_sampled;           /* the queries are many enough for that */
} index_choice;

/* Also builds what every search would need first. */
index_choice choose_index(search *task);

/* Whether to keep landmarks that have been built. */
bool landmarks_help(search *task, const landmarks *guides);

#endif
