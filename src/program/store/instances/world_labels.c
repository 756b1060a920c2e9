/* Tells a dataset `world` from netCDF's labels of a dimension that has this name. */
#include "program/store/instances/instance_file.h"

#include "program/store/hdf5/netcdf.h"
#include "program/support/notes.h"

/* Longer lists are not read through just to spare a note. */
enum { MOST_COMPARED = 1 << 16 };

static bool labels_the_worlds(const instance_reader *reader) {
    bool found = false;
    for (int32_t i = 0; i < reader->worlds.own_count; i++) {
        const dataset *data = &reader->worlds.own[i]->numbers.data;
        found |=
            dataset_exists(data) && netcdf_labels_apply(reader->world.data.handle, data->handle);
    }
    return found;
}

/* Sets `*same` if it counts 0, 1, 2 and so on, so that both readings agree. */
static bool compare_readings(column *list, bool *same, failure *why) {
    *same = list->data.size <= MOST_COMPARED;
    for (int64_t i = 0; *same && list->data.type_class != H5T_STRING && i < list->data.size; i++) {
        int64_t value = 0;
        if (!column_index(list, i, list->data.size - i, &value, why)) {
            return false;
        }
        *same = value == i;
    }
    return true;
}

bool world_labels_settle(instance_reader *reader, failure *why) {
    column *list = &reader->world;
    bool same = true;
    if (!dataset_exists(&list->data) || !netcdf_is_labels(list->data.handle)) {
        return true;
    }
    if (!compare_readings(list, &same, why)) {
        return false;
    }
    if (labels_the_worlds(reader)) {
        column_close(list);
        list->data.is_reinterpreted = true;
        return same ||
               notes_add(&reader->info.notes, why,
                         "%s: 'world' is read as the labels of the worlds' dimension, and "
                         "not as the world of each instance; rename the dimension if it is that",
                         reader->path);
    }
    return same || reader->worlds.count != list->data.size ||
           notes_add(&reader->info.notes, why,
                     "%s: 'world' labels a dimension, and is read as the world of each instance; "
                     "rename it if it is not that",
                     reader->path);
}
