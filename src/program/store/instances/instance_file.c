/* Opens an instance file and checks its structure. */
#include "program/store/instances/instance_file.h"

#include "program/store/hdf5/netcdf.h"
#include "program/store/instances/stray_names.h"
#include "program/support/notes.h"
#include "program/support/stop.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Sets `*base` if the file states one: as an attribute of the group or of `start`, or, since Octave
 * cannot write attributes, as a dataset. */
static bool read_stated_base(instance_reader *reader, hid_t group, int64_t *base, failure *why) {
    attributes own = {0};
    column stated = {0};
    bool ok = (reader->start.data.handle < 0 ||
               hdf5_read_attributes(reader->start.data.handle, &own) || FAIL_MEMORY(why)) &&
              column_open(&stated, group, reader->path, "index_base", OPTIONAL, why) &&
              column_require_length(&stated, 1, "a 0 or a 1", why);
    const char *text = attributes_get_or(&reader->info.attributes, "index_base",
                                         attributes_get(&own, "index_base"));
    if (ok && (text != NULL || dataset_exists(&stated.data))) {
        *base = text == NULL || strcmp(text, "0") == 0 ? 0 : strcmp(text, "1") == 0 ? 1 : 2;
        ok = (text != NULL || column_index(&stated, 0, 1, base, why)) &&
             (*base == 0 || *base == 1 ||
              FAIL(why, "%s: 'index_base' must be 0 or 1", reader->path));
    }
    reader->layout_lies_elsewhere |= stated.data.lies_elsewhere;
    column_close(&stated);
    attributes_free(&own);
    return ok;
}

static bool settle_base(instance_reader *reader, hid_t group, index_base given, failure *why) {
    int64_t base = -1;
    if (!read_stated_base(reader, group, &base, why)) {
        return false;
    }
    if (given != INDEX_BASE_AUTO && base >= 0 && base != (given == INDEX_BASE_ONE)) {
        return FAIL(why, "%s states index_base %" PRId64 ", which contradicts --index-base",
                    reader->path, base);
    }
    const bool stated = base >= 0 || given != INDEX_BASE_AUTO;
    reader->index_base = base == 1 || given == INDEX_BASE_ONE;
    for (int32_t i = 0; !stated && i < reader->worlds.table_count; i++) {
        if (reader->worlds.all[i].offset_base == 1) {
            return FAIL_DATASET(&reader->worlds.all[i].list.data, why,
                                "counts from 1; use --index-base 1 if 'start' and 'goal' do too, "
                                "or else --index-base 0");
        }
    }
    const dataset *start = &reader->start.data;
    if (!stated && (start->column_major_writer ||
                    (start->type_class == H5T_FLOAT && !start->is_range) || start->rank > 1)) {
        return notes_add(
            &reader->info.notes, why,
            "%s: indices are read as counting from 0; use --index-base 1 if they count from 1",
            reader->path);
    }
    return true;
}

static bool check_instances(instance_reader *reader, failure *why) {
    const int64_t count = reader->start.data.size;
    const int64_t worlds = reader->worlds.count;
    if (count > MOST_INSTANCES) {
        return FAIL_DATASET(&reader->start.data, why, "has %" PRId64 " instances; the limit is %d",
                            count, MOST_INSTANCES);
    }
    if (!column_require_length(&reader->goal, count, "as in 'start'", why) ||
        !column_require_length(&reader->world, count, "as in 'start'", why) ||
        !column_require_length(&reader->name, count, "as in 'start'", why)) {
        return false;
    }
    return dataset_exists(&reader->world.data) || worlds == 1 || worlds == count ||
           FAIL(why,
                "%s: dataset 'world' is missing, and 'start' has %" PRId64 " instances for %" PRId64
                " worlds",
                reader->path, count, worlds);
}

/* A group that holds one instance often has its ends as attributes. */
static bool open_end(instance_reader *reader, column *list, hid_t group, const char *name,
                     failure *why) {
    const char *text = attributes_get(&reader->info.attributes, name);
    if (text == NULL || netcdf_has(group, name)) {
        return column_open(list, group, reader->path, name, REQUIRED, why);
    }
    char *end = NULL;
    const double value = strtod(text, &end);
    column_of_value(list, reader->path, name, end != text && *end == '\0' ? value : -1);
    return true;
}

/* Names do not affect any answer, so a form that cannot be read, such as a cell array, is no error.
 */
static bool open_names(instance_reader *reader, hid_t group, failure *why) {
    failure cause;
    if (column_open_texts(&reader->name, group, reader->path, "name", &cause)) {
        return true;
    }
    column_close(&reader->name);
    return notes_add(&reader->info.notes, why, "%s, so the results have no names", cause.message);
}

/* Like names, ids do not affect any answer. */
static bool open_ids(instance_reader *reader, hid_t group, failure *why) {
    failure cause;
    if (column_open_texts(&reader->point_ids, group, reader->path, "point_ids", &cause) &&
        column_require_length(&reader->point_ids, reader->info.point_count, "one for each location",
                              &cause)) {
        reader->info.has_ids = dataset_exists(&reader->point_ids.data);
        return true;
    }
    column_close(&reader->point_ids);
    return notes_add(&reader->info.notes, why, "%s, so the results have no ids", cause.message);
}

static bool open_datasets(instance_reader *reader, hid_t group, instance_layout layout,
                          failure *why) {
    instance_file_info *info = &reader->info;
    const char *path = reader->path;
    if (!hdf5_read_attributes(group, &info->attributes)) {
        return FAIL_HDF5(why, "%s: cannot read the attributes", path);
    }
    if (layout.order == ARRAY_ORDER_AUTO &&
        attributes_get(&info->attributes, "program_version") != NULL) {
        layout.order = ARRAY_ORDER_ROWS;
    }
    if (!hdf5_check_format(&info->attributes, FILE_INSTANCES, path, why) ||
        !dimensions_settle(reader, group, layout, why) ||
        !world_tables_open(&reader->worlds, group, path, layout.order, why) ||
        !open_end(reader, &reader->start, group, "start", why) ||
        !open_end(reader, &reader->goal, group, "goal", why) ||
        !dataset_open(&reader->world.data, group, path, "world", OPTIONAL, why) ||
        !world_labels_settle(reader, why) || !column_accept_numbers(&reader->world, why) ||
        !open_names(reader, group, why) || !check_instances(reader, why) ||
        !unwritten_settle(reader, why) || !settle_base(reader, group, layout.base, why)) {
        return false;
    }
    info->instance_count = reader->start.data.size;
    info->world_count = reader->worlds.count;
    info->dimensions = reader->worlds.dimensions;
    info->kind = reader->worlds.kind;
    info->point_count = world_tables_total(&reader->worlds, 0);
    for (int32_t i = 0; i < info->kind->array_count; i++) {
        info->array_totals[i] = world_tables_total(&reader->worlds, 1 + i);
        info->has_obstacles |= info->array_totals[i] > 0;
    }
    info->has_names = dataset_exists(&reader->name.data);
    return open_ids(reader, group, why) &&
           stray_names_check(group, path, info->dimensions, &info->notes, why) &&
           input_notes_add(reader, layout.order, why);
}

instance_reader *instance_reader_open_group(hid_t group, const char *shown, instance_layout layout,
                                            failure *why) {
    GUARD_READING(shown);
    instance_reader *reader = calloc(1, sizeof *reader);
    if (reader != NULL) {
        reader->file = -1;
        reader->descriptor = -1;
        reader->path = strdup(shown);
    }
    if (!(reader == NULL || reader->path == NULL ? FAIL_MEMORY(why)
                                                 : open_datasets(reader, group, layout, why))) {
        instance_reader_close(reader);
        return NULL;
    }
    return reader;
}

instance_reader *instance_reader_open(const char *path, instance_layout layout, failure *why) {
    GUARD_READING(path);
    const hid_t file = hdf5_open(path, why);
    const int descriptor = file >= 0 ? hdf5_descriptor(file) : -1;
    struct stat opened;
    const bool ok =
        file >= 0 && (fstat(descriptor, &opened) == 0 || FAIL_ERRNO(why, "cannot read %s", path));
    instance_reader *reader = ok ? instance_reader_open_group(file, path, layout, why) : NULL;
    if (reader != NULL) {
        reader->file = file;
        reader->descriptor = descriptor;
        reader->opened = opened;
        return reader;
    }
    H5G_info_t root = {0};
    if (file >= 0 && !hdf5_has(file, "points") && !hdf5_has(file, "start") &&
        !hdf5_has(file, "status") && H5Gget_info(file, &root) >= 0 && root.nlinks > 0) {
        failure_set(
            why, "%s; if each instance is a group, convert the file with 'lacas import --groups'",
            why->message);
    }
    hdf5_release(file);
    return NULL;
}

bool instance_reader_check(instance_reader *reader, failure *why) {
    bool ok = true;
    for (int64_t world = 0; ok && world < reader->worlds.count; world++) {
        ok = stop_check(why) && world_tables_check_offsets(&reader->worlds, world, why);
    }
    return ok;
}

const instance_file_info *instance_reader_info(const instance_reader *reader) {
    return &reader->info;
}

void instance_reader_close(instance_reader *reader) {
    if (reader == NULL) {
        return;
    }
    world_pool_free(&reader->pool);
    world_tables_close(&reader->worlds);
    column_close(&reader->start);
    column_close(&reader->goal);
    column_close(&reader->world);
    column_close(&reader->name);
    column_close(&reader->point_ids);
    attributes_free(&reader->info.attributes);
    buffer_free(&reader->info.notes);
    hdf5_release(reader->file);
    free(reader->path);
    free(reader);
}
