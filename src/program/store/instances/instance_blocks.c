/* Reads blocks of instances from an open file. */
#include "program/store/instances/instance_file.h"

#include "program/support/hash.h"
#include "solver/base/clock.h"
#include "solver/base/numbers.h"

#include <stdlib.h>
#include <string.h>

/* Seconds after which a block ends, so that slow reads do not hold up a request to stop. */
#define LONGEST_READ 0.1

typedef struct instance_storage {
    world_pool *pool;
    buffer instances;
    buffer runs; /* pointers to the runs that it uses */
    buffer names;
} instance_storage;

/* One call of instance_reader_read. */
typedef struct block_request {
    instance_reader *reader;
    instance_storage *storage;
    int64_t end;
    int64_t bytes_left;
    world_run *last_run;
    int64_t last_world;
    const loaded_world *last_loaded;
} block_request;

static void release_runs(instance_storage *storage) {
    world_run *const *runs = storage->runs.data;
    for (size_t i = 0; i < storage->runs.size / sizeof(void *); i++) {
        world_pool_release(storage->pool, runs[i]);
    }
    storage->runs.size = 0;
}

/* Extends a run over the following worlds for as long as the instances take them in order. */
static bool plan_run(block_request *request, int64_t row, span *worlds, failure *why) {
    for (; row < request->end && (request->bytes_left > 0 || worlds->count == 0); row++) {
        int64_t world = 0;
        world_extent extent;
        if (!instance_file_world(request->reader, row, request->end, &world, why)) {
            return false;
        }
        if (worlds->count > 0 && world == worlds->first + worlds->count - 1) {
            continue;
        }
        if (world != worlds->first + worlds->count ||
            world_pool_find(&request->reader->pool, world) != NULL) {
            break;
        }
        const int64_t expected = worlds->count == 0 ? 1 : request->end - row;
        if (!world_tables_locate(&request->reader->worlds, world, expected, &extent, why)) {
            return false;
        }
        request->bytes_left -= (int64_t)world_extent_bytes(&request->reader->worlds, &extent);
        worlds->count++;
    }
    return true;
}

/* The run that holds a world, read if need be, with this block among its users. */
static world_run *use_run(block_request *request, int64_t row, int64_t world, failure *why) {
    instance_reader *reader = request->reader;
    world_run *run = world_pool_find(&reader->pool, world);
    if (run != NULL && run == request->last_run) {
        return run;
    }
    span worlds = {world, 0};
    if (run != NULL) {
        run->users++;
    } else if (plan_run(request, row, &worlds, why)) {
        const bool shared = reader->info.instance_count > reader->worlds.count;
        run = world_pool_load(&reader->pool, &reader->worlds, worlds, shared, why);
    }
    if (run != NULL && !buffer_append(&request->storage->runs, &run, sizeof(void *))) {
        world_pool_release(&reader->pool, run);
        (void)FAIL_MEMORY(why);
        return NULL;
    }
    request->last_run = run;
    return run;
}

static bool enter_world(block_request *request, int64_t row, int64_t world, failure *why) {
    const world_run *run = use_run(request, row, world, why);
    if (run != NULL) {
        request->last_world = world;
        request->last_loaded = (const loaded_world *)run->loaded.data + (world - run->worlds.first);
    }
    return run != NULL;
}

static bool read_instance(block_request *request, int64_t row, int64_t world, instance *next,
                          failure *why) {
    instance_reader *reader = request->reader;
    int64_t start = 0;
    int64_t goal = 0;
    if (!instance_file_index(reader, &reader->start, row, request->end, &start, why) ||
        !instance_file_index(reader, &reader->goal, row, request->end, &goal, why) ||
        (world >= 0 && world != request->last_world && !enter_world(request, row, world, why))) {
        return false;
    }
    const loaded_world *loaded = world >= 0 ? request->last_loaded : NULL;
    const uint64_t hash = hash_number(hash_number(loaded != NULL ? loaded->hash : 0, start), goal);
    *next = (instance){.index = row,
                       .world_index = world,
                       .world = loaded != NULL ? &loaded->world : NULL,
                       .run = loaded != NULL ? request->last_run : NULL,
                       .start = start,
                       .goal = goal,
                       .fingerprint = (int64_t)hash,
                       .defect = loaded != NULL ? LACAS_REASON_FINISHED : LACAS_REASON_BAD_WORLD};
    return true;
}

static bool finish_block(const block_request *request, int64_t first, instance_block *block,
                         failure *why) {
    instance_storage *storage = request->storage;
    instance *instances = storage->instances.data;
    const int64_t count = (int64_t)(storage->instances.size / sizeof *instances);
    const bool named = request->reader->info.has_names;
    if (named && !instance_reader_names(request->reader, first, count, &storage->names, why)) {
        return false;
    }
    const char *name = storage->names.data;
    for (int64_t i = 0; i < count; i++) {
        uint64_t hash = (uint64_t)instances[i].fingerprint;
        if (named) {
            instances[i].name = name;
            hash = hash_bytes(hash, name, strlen(name));
            name += strlen(name) + 1;
        }
        instances[i].fingerprint = (int64_t)(hash >> 12 | 1);
    }
    *block = (instance_block){instances, count, storage};
    return true;
}

bool instance_reader_read(instance_reader *reader, int64_t first, int64_t most, size_t byte_budget,
                          instance_block *block, failure *why) {
    hdf5_quiet();
    *block = (instance_block){
        .storage = block->storage != NULL ? block->storage : calloc(1, sizeof(instance_storage))};
    instance_storage *storage = block->storage;
    if (storage == NULL) {
        return FAIL_MEMORY(why);
    }
    release_runs(storage);
    storage->pool = &reader->pool;
    storage->instances.size = storage->names.size = 0;
    const int64_t count =
        min_int64(min_int64(most, POOL_SLOTS), reader->info.instance_count - first);
    const double until = clock_seconds() + LONGEST_READ;
    block_request request = {reader, storage, first + count, (int64_t)byte_budget,
                             .last_world = -1};
    instance *instances = buffer_extend(&storage->instances, count, sizeof *instances);
    if (instances == NULL) {
        return FAIL_MEMORY(why);
    }
    int64_t row = first;
    for (int64_t world = 0; row < request.end; row++) {
        if (!instance_file_world(reader, row, request.end, &world, why)) {
            return false;
        }
        if (row > first && world >= 0 && world != request.last_world &&
            world_pool_find(&reader->pool, world) == NULL &&
            (request.bytes_left <= 0 || clock_seconds() > until)) {
            break;
        }
        if (!read_instance(&request, row, world, &instances[row - first], why)) {
            return false;
        }
    }
    storage->instances.size = (size_t)(row - first) * sizeof *instances;
    return finish_block(&request, first, block, why) && instance_file_check_unchanged(reader, why);
}

/* The mean of its run, which has either one large world or several small ones. */
int64_t instance_world_bytes(const instance *own) {
    return (int64_t)own->run->data.size / own->run->worlds.count + 1;
}

world_hold instance_hold_world(const instance *own) {
    own->run->users++;
    return (world_hold){own->run, instance_world_bytes(own)};
}

void instance_reader_release(instance_reader *reader, world_hold hold) {
    world_pool_release(&reader->pool, hold.run);
}

void instance_block_free(instance_block *block) {
    instance_storage *storage = block->storage;
    if (storage != NULL) {
        release_runs(storage);
        buffer_free(&storage->instances);
        buffer_free(&storage->runs);
        buffer_free(&storage->names);
        free(storage);
    }
    *block = (instance_block){0};
}
