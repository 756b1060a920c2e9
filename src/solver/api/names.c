/* The names of the public enumerations. Results files store their numbers, so none may move. */
#include "solver/search/algorithms.h"

const char *lacas_status_name(int32_t status) {
    static const char *const names[] = {"pending",     "optimal",   "feasible",
                                        "no_solution", "not_found", "invalid"};
    return NAME_IN(names, status);
}

const char *lacas_reason_name(int32_t reason) {
    static const char *const names[] = {"finished",
                                        "time",
                                        "iterations",
                                        "memory",
                                        "stopped",
                                        "allocation_failed",
                                        "start_out_of_range",
                                        "goal_out_of_range",
                                        "world_out_of_range",
                                        "point_not_finite",
                                        "segment_not_finite",
                                        "coordinate_out_of_range",
                                        "world_too_large",
                                        "start_blocked",
                                        "goal_blocked",
                                        "vertex_not_finite",
                                        "offsets_invalid",
                                        "gap",
                                        "box_not_finite",
                                        "box_inverted"};
    return NAME_IN(names, reason);
}

const char *lacas_algorithm_name(int32_t number) {
    return algorithm_of(number) != NULL ? algorithm_of(number)->name : NULL;
}

const char *lacas_order_name(int32_t order) {
    static const char *const names[] = {"sorted", "random"};
    return NAME_IN(names, order);
}

const char *lacas_vector_name(int32_t vector) {
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return NAME_IN(names, vector);
}

const char *lacas_index_name(int32_t index) {
    static const char *const names[] = {"auto", "none", "graph", "landmarks", "labels"};
    return NAME_IN(names, index);
}

const char *lacas_version(void) {
    return LACAS_VERSION;
}
