#include "program/store/instances/world_pool.h"

#include "program/support/hash.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { RECENT_BYTES = 64 << 20, MOST_SPARES = 8, SCATTERED_STEPS = 8 };

size_t world_extent_bytes(const world_extent *extent) {
    return (size_t)(16 * extent->points.count + 32 * extent->segments.count +
                    extent->grid.height * extent->grid.width) +
           sizeof(loaded_world);
}

world_run *world_pool_find(const world_pool *pool, int64_t world) {
    world_run *run = pool->slots[world % POOL_SLOTS];
    return run != NULL && world >= run->worlds.first &&
                   world < run->worlds.first + run->worlds.count
               ? run
               : NULL;
}

static void free_run(world_run *run) {
    buffer_free(&run->loaded);
    buffer_free(&run->data);
    free(run);
}

void world_pool_release(world_pool *pool, world_run *run) {
    if (--run->users > 0) {
        return;
    }
    for (int64_t i = 0; i < run->worlds.count; i++) {
        world_run **slot = &pool->slots[(run->worlds.first + i) % POOL_SLOTS];
        *slot = *slot == run ? NULL : *slot;
    }
    if (pool->spare_count == MOST_SPARES) {
        free_run(run);
        return;
    }
    run->next_spare = pool->spares;
    pool->spares = run;
    pool->spare_count++;
}

static void forget_oldest(world_pool *pool) {
    world_run *oldest = pool->recent[pool->recent_first];
    pool->recent_first = (pool->recent_first + 1) % POOL_RECENT;
    pool->recent_count--;
    pool->recent_bytes -= oldest->data.capacity;
    world_pool_release(pool, oldest);
}

static void remember(world_pool *pool, world_run *run) {
    while (pool->recent_count == POOL_RECENT ||
           (pool->recent_count > 0 && pool->recent_bytes + run->data.capacity > RECENT_BYTES)) {
        forget_oldest(pool);
    }
    pool->recent[(pool->recent_first + pool->recent_count++) % POOL_RECENT] = run;
    pool->recent_bytes += run->data.capacity;
    run->users++;
}

static loaded_world describe(lacas_world world) {
    uint64_t hash = hash_bytes(0, world.points, 16 * (size_t)world.point_count);
    hash = hash_bytes(hash, world.segments, 32 * (size_t)world.segment_count);
    if (world.oracle == LACAS_ORACLE_GRID) {
        hash = hash_bytes(hash_number(hash, world.grid_width), world.cells,
                          (size_t)(world.grid_height * world.grid_width));
    }
    return (loaded_world){world, hash};
}

/* Points the run's worlds at the data that was read for all of them. */
static bool share_out(world_run *run, world_tables *tables, lacas_world next, failure *why) {
    loaded_world *loaded = run->loaded.data;
    for (int64_t i = 0; i < run->worlds.count; i++) {
        world_extent extent;
        if (!world_tables_locate(tables, run->worlds.first + i, run->worlds.count - i, &extent,
                                 why)) {
            return false;
        }
        next.point_count = extent.points.count;
        next.segment_count = extent.segments.count;
        next.grid_height = extent.grid.height;
        next.grid_width = extent.grid.width;
        loaded[i] = describe(next);
        next.points += 2 * next.point_count;
        next.segments += 4 * next.segment_count;
        next.cells = next.cells == NULL ? NULL : next.cells + next.grid_height * next.grid_width;
    }
    return true;
}

static bool read_run(world_run *run, world_tables *tables, failure *why) {
    world_extent first;
    world_extent last;
    if (!world_tables_locate(tables, run->worlds.first, run->worlds.count, &first, why) ||
        !world_tables_locate(tables, run->worlds.first + run->worlds.count - 1, 1, &last, why)) {
        return false;
    }
    const int64_t points = last.points.first + last.points.count - first.points.first;
    const int64_t segments = last.segments.first + last.segments.count - first.segments.first;
    const int64_t cells = last.grid.first + last.grid.height * last.grid.width - first.grid.first;
    run->data.size = run->loaded.size = 0;
    double *numbers = buffer_extend(&run->data, 16 * points + 32 * segments + cells, 1);
    if (numbers == NULL ||
        buffer_extend(&run->loaded, run->worlds.count, sizeof(loaded_world)) == NULL) {
        return FAIL_DATASET(&tables->points.items.data, why,
                            "has a world, %" PRId64 ", that does not fit in memory",
                            run->worlds.first);
    }
    uint8_t *flags = (uint8_t *)(numbers + 2 * points + 4 * segments);
    const bool has_grids = dataset_exists(&tables->grids.data);
    lacas_world world = lacas_default_world();
    world.oracle = has_grids ? LACAS_ORACLE_GRID : LACAS_ORACLE_SEGMENTS;
    world.points = numbers;
    world.segments = numbers + 2 * points;
    world.cells = has_grids ? flags : NULL;
    return matrix_read(&tables->points.items, first.points.first, points, numbers, why) &&
           matrix_read(&tables->segments.items, first.segments.first, segments,
                       numbers + 2 * points, why) &&
           (!has_grids || column_read_flags(&tables->grids, first.grid.first, cells, flags, why)) &&
           share_out(run, tables, world, why);
}

world_run *world_pool_load(world_pool *pool, world_tables *tables, span worlds, bool keep,
                           failure *why) {
    const bool steps_back = worlds.first < pool->last_loaded;
    pool->last_loaded = worlds.first;
    if (steps_back && ++pool->steps_back == SCATTERED_STEPS &&
        !(matrix_expect_scatter(&tables->points.items, why) &&
          matrix_expect_scatter(&tables->segments.items, why))) {
        return NULL;
    }
    world_run *run = pool->spares != NULL ? pool->spares : calloc(1, sizeof *run);
    if (run == NULL) {
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    pool->spare_count -= run == pool->spares;
    pool->spares = run == pool->spares ? run->next_spare : NULL;
    run->worlds = worlds;
    run->users = 1;
    if (!read_run(run, tables, why)) {
        free_run(run);
        return NULL;
    }
    for (int64_t i = 0; i < worlds.count; i++) {
        pool->slots[(worlds.first + i) % POOL_SLOTS] = run;
    }
    if (keep) {
        remember(pool, run);
    }
    return run;
}

void world_pool_free(world_pool *pool) {
    while (pool->recent_count > 0) {
        forget_oldest(pool);
    }
    while (pool->spares != NULL) {
        world_run *run = pool->spares;
        pool->spares = run->next_spare;
        free_run(run);
    }
}
