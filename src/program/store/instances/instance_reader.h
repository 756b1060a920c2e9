/* Reads instance files in blocks. As with all of store/, one thread at a time may call it. */
#ifndef LACAS_STORE_INSTANCES_INSTANCE_READER_H
#define LACAS_STORE_INSTANCES_INSTANCE_READER_H

#include "lacas.h"
#include "program/store/hdf5/layout.h"
#include "program/support/attributes.h"
#include "program/support/failure.h"
#include "program/worlds/stored_kind.h"

enum { MOST_INSTANCES = 2000000000 };

typedef struct instance_file_info {
    int64_t instance_count;
    int64_t world_count;
    int64_t point_count;
    int32_t dimensions;
    const stored_kind *kind;
    int64_t array_totals[MOST_OBSTACLE_ARRAYS]; /* as world_array_count counts */
    bool has_obstacles;
    bool has_names;
    bool has_ids;          /* of the locations */
    buffer notes;          /* see base/notes.h */
    attributes attributes; /* of the root group, such as `scenario` and `seed` */
} instance_file_info;

typedef struct instance {
    int64_t index;
    int64_t world_index;
    /* NULL if `defect` says that there is no such world. Instances of
     * one world share the pointer, also across blocks that are alive together, so that a solver
     * can keep its tree. */
    const lacas_world *world;
    struct world_run *run; /* the memory of the world */
    int64_t start;         /* 0-based; -1 if the file holds no whole number */
    int64_t goal;
    const char *name;    /* NULL if the file has no names */
    int64_t fingerprint; /* a 52-bit hash of the world, start, goal and name; never 0 */
    lacas_reason defect; /* LACAS_REASON_FINISHED if none; the solver checks the rest */
} instance;

/* Keeps a world's arrays in memory, beyond the block that brought them. */
typedef struct world_hold {
    struct world_run *run;
    int64_t bytes;
} world_hold;

typedef enum instance_list { LIST_WORLD, LIST_START, LIST_GOAL } instance_list;

/* What can be said of an instance without reading its world. */
typedef struct instance_ends {
    int64_t start, goal;        /* as in `instance` */
    int64_t first_id, id_count; /* its world's rows of `point_ids`; none if either is absent */
} instance_ends;

/* Consecutive instances. Zero-initialise it; reading into it again reuses its memory. */
typedef struct instance_block {
    const instance *instances;
    int64_t count;
    struct instance_storage *storage;
} instance_block;

typedef struct instance_reader instance_reader;

/* Checks the file's structure without reading its bulk. NULL on failure. */
instance_reader *instance_reader_open(const char *path, instance_layout layout, failure *why);

/* Checks all the offsets now. Otherwise a fault in them shows when its world is read. */
bool instance_reader_check(instance_reader *reader, failure *why);

/* Accepts NULL. Free the blocks first. */
void instance_reader_close(instance_reader *reader);

const instance_file_info *instance_reader_info(const instance_reader *reader);

/* Reads from instance `first` on: at least one, at most `most`, and about `byte_budget` bytes.
 * Fails if the file has been written since it was opened. */
bool instance_reader_read(instance_reader *reader, int64_t first, int64_t most, size_t byte_budget,
                          instance_block *block, failure *why);

/* Appends the names alone of `count` instances to `names`, each with its terminator. */
bool instance_reader_names(instance_reader *reader, int64_t first, int64_t count, buffer *names,
                           failure *why);

/* The same for rows of `point_ids`. */
bool instance_reader_ids(instance_reader *reader, int64_t first, int64_t count, buffer *ids,
                         failure *why);

bool instance_reader_ends(instance_reader *reader, int64_t first, int64_t count,
                          instance_ends *ends, failure *why);

/* One value for each of `count` instances, as `instance` has it. Values that were never written
 * pass here, and are refused by the run that must solve them. */
bool instance_reader_list(instance_reader *reader, instance_list which, int64_t first,
                          int64_t count, int64_t *values, failure *why);

/* Whether the file gives world i to instance i, without a list. */
bool instance_reader_pairs_worlds(const instance_reader *reader);

/* These two take an instance that has a world. Any thread may call them while its block lives. */
int64_t instance_world_bytes(const instance *own);
world_hold instance_hold_world(const instance *own);

void instance_reader_release(instance_reader *reader, world_hold hold);

/* A hash of the file's sizes and of samples of its content, cheap enough for every shard. Copies
 * agree on it. Files that differ in it are different; fingerprints settle the rest. */
bool instance_reader_identity(instance_reader *reader, uint64_t *identity, failure *why);

/* A hash that changes whenever the file is written, replaced or copied. False if there can be none,
 * because some of the data lies in other files. */
bool instance_reader_stamp(const instance_reader *reader, uint64_t *stamp);

void instance_block_free(instance_block *block);

#endif
