#include "program/store/instances/world_pool.h"

#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>

enum { RECENT_BYTES = 64 << 20, MOST_SPARES = 8, SCATTERED_STEPS = 8 };

/* Rounded up, so that the array after it is aligned. */
static size_t part_bytes(const world_tables *tables, int32_t own, array_shape shape) {
    const size_t bytes = world_array_bytes(tables->own[own]->array, shape, tables->dimensions);
    return (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

size_t world_extent_bytes(const world_tables *tables, const world_extent *extent) {
    size_t bytes = sizeof(loaded_world);
    for (int32_t i = 0; i < tables->own_count; i++) {
        bytes += part_bytes(tables, i, extent->parts[i].shape);
    }
    return bytes;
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

static size_t run_bytes(const world_run *run) {
    return run->data.capacity + run->loaded.capacity;
}

static void forget_oldest(world_pool *pool) {
    world_run *oldest = pool->recent[pool->recent_first];
    pool->recent_first = (pool->recent_first + 1) % POOL_RECENT;
    pool->recent_count--;
    pool->recent_bytes -= run_bytes(oldest);
    world_pool_release(pool, oldest);
}

static void remember(world_pool *pool, world_run *run) {
    while (pool->recent_count == POOL_RECENT ||
           (pool->recent_count > 0 && pool->recent_bytes + run_bytes(run) > RECENT_BYTES)) {
        forget_oldest(pool);
    }
    pool->recent[(pool->recent_first + pool->recent_count++) % POOL_RECENT] = run;
    pool->recent_bytes += run_bytes(run);
    run->users++;
}

/* Points the run's worlds at the data that was read for all of them, which `next` starts at.
 * Parents have only their room so far, since each world's offsets start from 0. */
static bool share_out(world_run *run, world_tables *tables, char **next, failure *why) {
    loaded_world *loaded = run->loaded.data;
    lacas_world world = lacas_default_world();
    world.oracle = tables->kind->oracle;
    world.dimensions = tables->dimensions;
    for (int64_t i = 0; i < run->worlds.count; i++) {
        world_extent extent;
        if (!world_tables_locate(tables, run->worlds.first + i, run->worlds.count - i, &extent,
                                 why)) {
            return false;
        }
        for (int32_t k = 0; k < tables->own_count; k++) {
            world_table *table = tables->own[k];
            const table_extent part = extent.parts[k];
            if (table->array->is_parent &&
                !table->form->read(table, part.first, part.shape.length, next[k], why)) {
                return false;
            }
            world_array_set(table->array, &world, next[k], part.shape);
            next[k] += world_array_bytes(table->array, part.shape, world.dimensions);
        }
        loaded[i] = (loaded_world){world, world_hash(&world)};
    }
    return true;
}

/* The extent of consecutive worlds together. */
static bool locate_run(world_tables *tables, span worlds, world_extent *whole, failure *why) {
    world_extent last;
    const bool ok = world_tables_locate(tables, worlds.first, worlds.count, whole, why) &&
                    world_tables_locate(tables, worlds.first + worlds.count - 1, 1, &last, why);
    for (int32_t i = 0; ok && i < tables->own_count; i++) {
        const int64_t end = last.parts[i].first + array_shape_items(last.parts[i].shape);
        const int64_t repeated = tables->own[i]->array->is_parent ? worlds.count - 1 : 0;
        whole->parts[i].shape = (array_shape){end - whole->parts[i].first + repeated, 1};
    }
    return ok;
}

static bool read_run(world_run *run, world_tables *tables, failure *why) {
    world_extent whole;
    if (!locate_run(tables, run->worlds, &whole, why)) {
        return false;
    }
    run->data.size = run->loaded.size = 0;
    char *data = buffer_extend(&run->data, 1, world_extent_bytes(tables, &whole));
    if (data == NULL ||
        buffer_extend(&run->loaded, run->worlds.count, sizeof(loaded_world)) == NULL) {
        return FAIL_DATASET(&tables->own[0]->numbers.data, why,
                            "has a world, %" PRId64 ", that does not fit in memory",
                            run->worlds.first);
    }
    char *starts[MOST_OWN_TABLES] = {0};
    for (int32_t i = 0; i < tables->own_count; i++) {
        world_table *table = tables->own[i];
        if (!table->array->is_parent &&
            !table->form->read(table, whole.parts[i].first, whole.parts[i].shape.length, data,
                               why)) {
            return false;
        }
        starts[i] = data;
        data += part_bytes(tables, i, whole.parts[i].shape);
    }
    return share_out(run, tables, starts, why);
}

static bool expect_scatter(world_tables *tables, failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < tables->own_count; i++) {
        ok = matrix_expect_scatter(&tables->own[i]->numbers, why);
    }
    return ok;
}

world_run *world_pool_load(world_pool *pool, world_tables *tables, span worlds, bool keep,
                           failure *why) {
    const bool steps_back = worlds.first < pool->last_loaded;
    pool->last_loaded = worlds.first;
    if (steps_back && ++pool->steps_back == SCATTERED_STEPS && !expect_scatter(tables, why)) {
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
