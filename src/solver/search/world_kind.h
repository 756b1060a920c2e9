/* What a kind of world declares. Each is a folder in worlds/, and a row in worlds/kinds.c. */
#ifndef LACAS_SEARCH_WORLD_KIND_H
#define LACAS_SEARCH_WORLD_KIND_H

#include "solver/kernels/kernels.h"
#include "solver/search/oracle.h"

struct search;
struct network;
struct mesh;

#define NEGATIVE_COUNT "a count is negative"
#define MISSING_ARRAY "an array is NULL although its count is not zero"

/* Ignoring obstacles that were meant to count would give paths through them. */
#define UNUSED_OBSTACLES "the world has obstacles of a kind that its oracle does not use"

typedef struct network *network_opener(struct search *task, lacas_index index);

typedef struct world_kind {
    /* NULL, or a sentence on what is wrong with the kind's fields. It is asked about every world,
     * and unless the kind is `chosen` its fields must be unset. */
    const char *(*field_problem)(const lacas_world *world, bool chosen);

    bool has_any_dimension; /* or else it lies in the plane */
    bool is_costly;         /* so that queries share its answers */

    /* Optional: whether the obstacles pass a limit of lacas.h, and what else makes them invalid. */
    bool (*is_too_large)(const lacas_world *world);
    lacas_reason (*find_defect)(const lacas_world *world, const kernels *vectors, deadline *timer);

    /* Optional: builds the oracle's `index`. NULL if the search halted. */
    const void *(*open_index)(struct search *task);
    oracle_methods oracle;

    /* `auto`, once the straight line has failed. It is a search_function. */
    bool (*prove)(struct search *task);

    /* Optional: all of `auto`, for a query that the world's index does not suit. False if it leaves
     * the query open. It is not asked under a finite `max_step`. */
    bool (*prove_apart)(struct search *task);

    /* The network on which an index is built, with the oracle open. LACAS_INDEX_GRAPH asks for one
     * that is quick to begin with. NULL if the search halted. */
    network_opener *open_network;

    /* Whether that network's `entrances` can look from an end that is no location. */
    bool takes_added_ends;

    /* Optional: the same under a finite `max_step`, whose looks go no farther. */
    network_opener *open_step_network;

    /* Optional, for solid obstacles. NULL if the search halted. */
    const struct mesh *(*open_mesh)(struct search *task);
} world_kind;

#endif
