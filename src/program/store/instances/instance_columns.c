/* Reads the lists of an open instance file, without any world's arrays. */
#include "program/store/instances/instance_file.h"

bool instance_reader_ends(instance_reader *reader, int64_t first, int64_t count,
                          instance_ends *ends, failure *why) {
    world_table *locations = reader->worlds.own[0];
    const int64_t end = first + count;
    int64_t located = -1;
    table_extent extent = {0};
    hdf5_quiet();
    for (int64_t row = first; row < end; row++, ends++) {
        int64_t world = -1;
        if (!instance_file_index(reader, &reader->start, row, end, &ends->start, why) ||
            !instance_file_index(reader, &reader->goal, row, end, &ends->goal, why) ||
            (reader->info.has_ids && !instance_file_world(reader, row, end, &world, why))) {
            return false;
        }
        if (world >= 0 && world != located) {
            if (!locations->form->locate(locations, world, end - row, &extent, why)) {
                return false;
            }
            located = world;
        }
        ends->first_id = extent.first;
        ends->id_count = world >= 0 ? extent.shape.length : 0;
    }
    return instance_file_check_unchanged(reader, why);
}

bool instance_reader_list(instance_reader *reader, instance_list which, int64_t first,
                          int64_t count, int64_t *values, failure *why) {
    column *list = which == LIST_WORLD   ? &reader->world
                   : which == LIST_START ? &reader->start
                                         : &reader->goal;
    const bool must_be_written = list->data.must_be_written;
    const int64_t end = first + count;
    bool ok = true;
    hdf5_quiet();
    list->data.must_be_written = false;
    for (int64_t row = first; ok && row < end; row++, values++) {
        ok = which == LIST_WORLD ? instance_file_world(reader, row, end, values, why)
                                 : instance_file_index(reader, list, row, end, values, why);
    }
    list->data.must_be_written = must_be_written;
    list->window_count = 0;
    return ok;
}

bool instance_reader_pairs_worlds(const instance_reader *reader) {
    return reader->worlds.count > 1 && !dataset_exists(&reader->world.data);
}

bool instance_reader_names(instance_reader *reader, int64_t first, int64_t count, buffer *names,
                           failure *why) {
    hdf5_quiet();
    return column_read(&reader->name, first, count, -1, names, why);
}

bool instance_reader_ids(instance_reader *reader, int64_t first, int64_t count, buffer *ids,
                         failure *why) {
    hdf5_quiet();
    return column_read(&reader->point_ids, first, count, -1, ids, why) &&
           instance_file_check_unchanged(reader, why);
}
