/* A solver's current world, and the structures that its searches share. */
#ifndef LACAS_SEARCH_WORLD_H
#define LACAS_SEARCH_WORLD_H

#include "lacas.h"
#include "solver/search/store.h"
#include "solver/search/world_kind.h"

typedef struct shared_world {
    lacas_world description;
    const world_kind *kind;
    world_store own;
    world_store *store; /* `own`, or one that other threads use too */
    box bounds;         /* of the locations, along the first two axes */
    extent span;        /* along all */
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

/* The same in any dimension. It sets `span`. */
lacas_reason world_measure_space(const double *coordinates, int64_t count, int32_t dimensions,
                                 lacas_reason if_not_finite, extent *span, const kernels *vectors,
                                 deadline *timer);

void world_free(shared_world *world);

#endif
