/* A solver's current world, and the structures that its searches share. */
#ifndef LACAS_SEARCH_WORLD_H
#define LACAS_SEARCH_WORLD_H

#include "lacas.h"
#include "solver/base/arena.h"
#include "solver/search/world_kind.h"

/* The k-d tree, and what the world's kind keeps for its oracle and for its proof. */
typedef enum world_part { PART_TREE, PART_ORACLE, PART_PROOF, PART_COUNT } world_part;

typedef struct shared_part {
    void *structure; /* NULL until a search has built it */
    size_t bytes;
} shared_part;

typedef struct shared_world {
    lacas_world description;
    const world_kind *kind;
    arena memory;
    arena cache; /* for what merely saves time, and may be missing */
    shared_part parts[PART_COUNT];
    box bounds; /* of the locations */
    lacas_reason defect;
    bool checked;
} shared_world;

/* Forgets the previous world, and keeps its memory. */
void world_replace(shared_world *world, const lacas_world *description, const world_kind *kind);

/* Finds the bounds and any defect, once. False if the deadline stopped it. */
bool world_check(shared_world *world, const kernels *vectors, deadline *timer);

/* Extends `bounds` over `count` flat pairs of coordinates, and returns what is wrong with them. */
lacas_reason world_measure(const double *coordinates, int64_t count, lacas_reason if_not_finite,
                           box *bounds, const kernels *vectors, deadline *timer);

void world_free(shared_world *world);

#endif
