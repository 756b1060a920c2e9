/* The inside of an instance_reader, shared by the code that opens it and the code that reads. */
#ifndef LACAS_STORE_INSTANCES_INSTANCE_FILE_H
#define LACAS_STORE_INSTANCES_INSTANCE_FILE_H

#include "program/store/instances/instance_reader.h"
#include "program/store/instances/world_pool.h"
#include "solver/base/numbers.h"

#include <sys/stat.h>

struct instance_reader {
    char *path; /* for messages */
    hid_t file; /* negative if another owns the file */
    world_tables worlds;
    world_pool pool;
    column start, goal, world, name, point_ids;
    int64_t index_base;
    bool layout_lies_elsewhere; /* the dataset `index_base` or `dimensions` does */
    bool assumed_plane;         /* nothing stated the dimensions */
    int descriptor;             /* HDF5's own; negative if another owns the file */
    struct stat opened;         /* as the file was then */
    instance_file_info info;
};

/* Opens the instances of one group of a file that is already open. NULL on failure. */
instance_reader *instance_reader_open_group(hid_t group, const char *shown, instance_layout layout,
                                            failure *why);

/* A row of `start`, `goal` or `world`, counted from 0; -1 if it is no index. The rows up to `end`
 * will be wanted too. */
static inline bool instance_file_index(instance_reader *reader, column *list, int64_t row,
                                       int64_t end, int64_t *index, failure *why) {
    const bool ok = column_index(list, row, end - row, index, why);
    *index = ok ? max_int64(*index - reader->index_base, -1) : -1;
    return ok;
}

/* Sets `*world` to -1 if the instance names none that exists. */
static inline bool instance_file_world(instance_reader *reader, int64_t row, int64_t end,
                                       int64_t *world, failure *why) {
    *world = reader->worlds.count == 1 ? 0 : row;
    const bool ok = !dataset_exists(&reader->world.data) ||
                    instance_file_index(reader, &reader->world, row, end, world, why);
    *world = *world < reader->worlds.count ? *world : -1;
    return ok;
}

/* Fails if the file, or one from which its data comes, has been written since it was opened. */
bool instance_file_check_unchanged(const instance_reader *reader, failure *why);

/* Steps of opening, each in a file of its own. */

/* Sets `reader->worlds.dimensions`, before the tables are opened. */
bool dimensions_settle(instance_reader *reader, hid_t group, instance_layout layout, failure *why);

/* Closes `reader->world` if the worlds themselves run along it. Adds a note where the other reading
 * would give other answers. */
bool world_labels_settle(instance_reader *reader, failure *why);

/* Coordinates that would read as numbers are refused: now if the instances surely need them, and
 * otherwise when one does. Lists may be sparse on purpose, and get a note. */
bool unwritten_settle(instance_reader *reader, failure *why);

/* Notes what may have been meant otherwise. */
bool input_notes_add(instance_reader *reader, array_order order, failure *why);

#endif
