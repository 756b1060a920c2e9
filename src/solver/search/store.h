/* The structures that the searches of one world have in common. A solver has a store of its own,
 * and may use one that all threads share. */
#ifndef LACAS_SEARCH_STORE_H
#define LACAS_SEARCH_STORE_H

#include "lacas.h"
#include "solver/base/answer_cache.h"
#include "solver/base/arena.h"
#include "solver/base/latch.h"

struct search;

typedef enum world_part {
    PART_TREE,      /* of the locations */
    PART_POSITIONS, /* of the locations in that tree */
    PART_ORACLE,    /* what the kind's oracle answers with */
    PART_PROOF,     /* whatever else the kind prepares for `auto` */
    PART_MESH,
    PART_NETWORK,
    PART_PLANNED_STEPS, /* the network under the store's finite `max_step` */
    PART_ANY_STEPS,     /* one that keeps no arcs, and so serves under any other */
    PART_CORNERS,       /* the network of a mesh's corners, beside those two */
    PART_LOCATIONS,     /* their network, where the first is one of corners */
    /* From here on they are scratch for the network's searches, and never shared. */
    PART_GUIDED_SEARCH,
    PART_PLANNED_STEP_SEARCH,
    PART_ANY_STEP_SEARCH,
    PART_CORNER_SEARCH,
    PART_HUB_SPACE,
    PART_END_TREES,
    PART_COUNT
} world_part;

typedef struct shared_part {
    void *_Atomic structure; /* NULL until a search has built it, and then only read */
    size_t bytes;
    size_t bytes_to_build; /* the most that it took of either arena meanwhile */
} shared_part;

typedef struct world_store {
    lacas_plan plan;
    double max_step;      /* under which the index holds */
    int64_t memory_limit; /* under which it was built; it sizes what all queries keep */
    bool is_planned;      /* the plan is the caller's, and sets the limit of the cache */
    bool is_for_few;      /* so that each query should build just what it needs */
    shared_part parts[PART_COUNT];
    arena memory;
    latch building;
    arena cache; /* for what merely saves time, and may be missing */
    latch caching;
    answer_cache answers; /* of a costly oracle */

    /* With an index: all of `auto`, and how to free what it holds. */
    bool (*prove)(struct search *task);
    void *index;
    void (*free_index)(void *index);
} world_store;

/* Whether the queries pair most of their starts with most of their goals. */
static inline bool plan_is_matrix(const lacas_plan *plan) {
    const int64_t pairs = plan->start_count * plan->goal_count;
    return pairs >= 8 && plan->query_count >= pairs / 2;
}

/* Forgets everything, and keeps the memory. Zero-initialise a store before the first time. */
void store_reset(world_store *store, lacas_plan plan);

/* Memory from the cache, for any thread. NULL once that is full. */
void *store_cache(world_store *store, size_t bytes);

void store_free(world_store *store);

#endif
