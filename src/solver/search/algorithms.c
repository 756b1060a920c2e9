#include "solver/search/algorithms.h"

static const algorithm table[] = {
    [LACAS_ALGORITHM_AUTO] = {"auto", search_auto, false},
    [LACAS_ALGORITHM_LACAS] = {"lacas", search_lacas, false},
    [LACAS_ALGORITHM_LACAT] = {"lacat", search_lacat, false},
    [LACAS_ALGORITHM_LACAS_STAR] = {"lacas-star", search_lacas_star, false},
    [LACAS_ALGORITHM_LACAT_STAR] = {"lacat-star", search_lacat_star, false},
    [LACAS_ALGORITHM_ASTAR] = {"astar", search_astar, false},
    [LACAS_ALGORITHM_ASTAR_K] = {"astar-k", search_astar_k, false},
    [LACAS_ALGORITHM_ASTAR_R] = {"astar-r", search_astar_r, false},
    [LACAS_ALGORITHM_GBFS] = {"gbfs", search_gbfs, false},
    [LACAS_ALGORITHM_GBFS_K] = {"gbfs-k", search_gbfs_k, false},
    [LACAS_ALGORITHM_GBFS_R] = {"gbfs-r", search_gbfs_r, false},
    [LACAS_ALGORITHM_DFS] = {"dfs", search_dfs, false},
    [LACAS_ALGORITHM_DRRT] = {"drrt", search_drrt, false},
    [LACAS_ALGORITHM_PE] = {"pe", search_pe, false},
    [LACAS_ALGORITHM_RRT] = {"rrt", search_rrt, true},
    [LACAS_ALGORITHM_RRT_CONNECT] = {"rrt-connect", search_rrt_connect, true},
    [LACAS_ALGORITHM_INFORMED_RRT_STAR] = {"informed-rrt-star", search_informed_rrt_star, true},
};

const algorithm *algorithm_of(int32_t number) {
    return number >= 0 && (size_t)number < COUNT_OF(table) ? &table[number] : NULL;
}
