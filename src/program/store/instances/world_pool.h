/* Worlds in memory. Consecutive ones are read together as a run, which lives while it is used. */
#ifndef LACAS_STORE_INSTANCES_WORLD_POOL_H
#define LACAS_STORE_INSTANCES_WORLD_POOL_H

#include "program/store/instances/world_tables.h"

enum { POOL_SLOTS = 4096, POOL_RECENT = 1024 };

typedef struct span {
    int64_t first, count;
} span;

typedef struct loaded_world {
    lacas_world world;
    uint64_t hash;
} loaded_world;

typedef struct world_run {
    struct world_run *next_spare;
    span worlds;
    _Atomic int64_t users; /* one of them may add another at any time */
    buffer loaded;         /* a loaded_world for each */
    buffer data;
} world_run;

/* Zero-initialise it. */
typedef struct world_pool {
    world_run *slots[POOL_SLOTS];   /* by world, modulo the size */
    world_run *recent[POOL_RECENT]; /* a ring of runs kept for instances still to come */
    int32_t recent_first, recent_count;
    size_t recent_bytes;
    world_run *spares;
    int32_t spare_count;
    int64_t last_loaded, steps_back; /* to notice worlds that are used in no order */
} world_pool;

size_t world_extent_bytes(const world_tables *tables, const world_extent *extent);

/* The run that holds a world, or NULL. */
world_run *world_pool_find(const world_pool *pool, int64_t world);

/* Reads a run, with one user. With `keep`, it stays for a while after its last use. */
world_run *world_pool_load(world_pool *pool, world_tables *tables, span worlds, bool keep,
                           failure *why);

void world_pool_release(world_pool *pool, world_run *run);

void world_pool_free(world_pool *pool);

#endif
