/* The worlds that have several queries, each with one lacas_shared for all the threads.
 *
 * One is made when its first instance comes, and freed after its last. Meanwhile it stays, also
 * while no thread is in it, unless memory is short. Made again, it has the same plan, so nothing
 * here changes a row. */
#ifndef LACAS_BATCH_SHARED_WORLDS_H
#define LACAS_BATCH_SHARED_WORLDS_H

#include "program/batch/census.h"
#include "program/batch/index_record.h"
#include "program/batch/instance_queue.h"

typedef struct shared_entry {
    /* These stay as they are. */
    int64_t index;
    lacas_world world;
    world_demand demand;
    lacas_shared *structures;
    world_hold hold;

    int32_t users;
    bool was_stopped;                   /* while it was built */
    int64_t index_bytes, upkeep;        /* what it counts for against the limit, and beside it */
    struct shared_entry *next;          /* in its bucket, or among those to be freed */
    struct shared_entry *older, *newer; /* while it has no users */
} shared_entry;

typedef struct shared_worlds {
    census counts;
    instance_queue *queue;
    lacas_plan wish;

    pthread_mutex_t mutex;
    pthread_cond_t changed;
    shared_entry **buckets;
    shared_entry *oldest, *newest; /* of those without users */
    int64_t busy_count;            /* those with users */
    int64_t index_bytes, idle_upkeep;
    double growth; /* the most bytes of index for a byte of world so far; 0 before the first */
    index_record built;
    _Atomic int32_t builders;
} shared_worlds;

/* Takes the census, before any thread starts. `wish` has the kind of index, and the limit for all
 * of them together. */
bool shared_worlds_open(shared_worlds *all, instance_queue *queue, lacas_plan wish, failure *why);

/* Sets `*entry` to the instance's world, or to NULL if that has no other query. It may wait for
 * other threads to leave theirs, so the caller must be in none. */
bool shared_worlds_enter(shared_worlds *all, const instance *next, shared_entry **entry,
                         failure *why);

/* Calls lacas_solver_share. If `should_stop` is true afterwards, the solver must not be used. */
lacas_error shared_worlds_attach(shared_worlds *all, shared_entry *entry, lacas_solver *solver,
                                 const lacas_options *options);

/* Accepts NULL, and clears it. */
void shared_worlds_leave(shared_worlds *all, shared_entry **entry);

/* Completes `built`. Every thread must have left. */
void shared_worlds_close(shared_worlds *all);

#endif
