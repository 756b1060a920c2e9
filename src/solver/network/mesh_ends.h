/* Where a query's ends are in the mesh of a network of corners, and what that alone settles. */
#ifndef LACAS_NETWORK_MESH_ENDS_H
#define LACAS_NETWORK_MESH_ENDS_H

#include "solver/mesh/cones.h"
#include "solver/search/search.h"

typedef struct known_place {
    int32_t location; /* negative in an empty slot */
    int32_t edge;
    place_kind kind;
    int32_t free_sectors;
} known_place;

/* One thread's. What it remembers changes nothing but the time. */
typedef struct mesh_ends {
    viewer eye;          /* first, so that it leads to the rest */
    known_place *places; /* by a hash of the location */
    uint32_t mask;
    int32_t last_start;
    int32_t *lit_from; /* for a matrix, by triangle: the last start whose look entered it */
    int32_t lit_start;
} mesh_ends;

bool mesh_ends_create(mesh_ends *ends, const mesh *net, const lacas_plan *plan, arena *memory);

known_place mesh_ends_find(mesh_ends *ends, search *task, int32_t location);

static inline place place_of_known(const search *task, known_place known) {
    return (place){task->points[known.location], known.edge, known.kind};
}

/* The same as search_has_blocked_end and search_straight_line, but quicker. */
bool mesh_ends_are_blocked(mesh_ends *ends, search *task);
bool mesh_ends_are_joined(mesh_ends *ends, search *task);

/* True only if the straight line is blocked or touches a corner. It takes one look for a run of
 * queries with a common start, and is false outside a matrix. */
bool mesh_ends_are_apart(mesh_ends *ends, search *task);

#endif
