/* The table of algorithms. */
#ifndef LACAS_SEARCH_ALGORITHMS_H
#define LACAS_SEARCH_ALGORITHMS_H

#include "solver/search/search.h"

typedef struct algorithm {
    const char *name;
    search_function *run;
    bool samples_points; /* so it needs an oracle that knows the whole plane */
} algorithm;

/* NULL if there is none with that number. */
const algorithm *algorithm_of(int32_t number);

search_function search_auto;
search_function search_lacas, search_lacat, search_lacas_star, search_lacat_star, search_pe;
search_function search_astar, search_astar_k, search_astar_r;
search_function search_gbfs, search_gbfs_k, search_gbfs_r;
search_function search_dfs, search_drrt;
search_function search_rrt, search_rrt_connect, search_informed_rrt_star;

#endif
