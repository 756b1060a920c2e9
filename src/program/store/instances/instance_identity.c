/* Tells instance files apart, and one file from its earlier states. */
#include "program/store/instances/instance_file.h"

#include "program/store/hdf5/sample.h"
#include "program/support/file_state.h"
#include "program/support/hash.h"
#include "solver/base/numbers.h"

/* These count also where they are absent. Later ones must not, or stored identities would change.
 */
enum { FIRST_FORMAT_TABLES = 3 };

bool instance_reader_identity(instance_reader *reader, uint64_t *identity, failure *why) {
    *identity = hash_number(0, reader->worlds.count);
    if (reader->info.dimensions != PLANE) {
        *identity = hash_number(*identity, reader->info.dimensions);
    }
    bool ok = true;
    for (int32_t i = 0; ok && i < reader->worlds.table_count; i++) {
        world_table *table = &reader->worlds.all[i];
        ok = (i >= FIRST_FORMAT_TABLES && !dataset_exists(table->form->items(table))) ||
             table->form->sample(table, identity, why);
    }
    return ok && sample_column(&reader->start, identity, why) &&
           sample_column(&reader->goal, identity, why);
}

enum { LIST_COUNT = 5, MOST_DATASETS = LIST_COUNT + 2 * MOST_TABLES };

/* Those that the file lacks are listed too. */
static size_t list_datasets(const instance_reader *reader, const dataset *parts[MOST_DATASETS]) {
    const world_tables *worlds = &reader->worlds;
    const column *const lists[LIST_COUNT] = {&reader->start, &reader->goal, &reader->world,
                                             &reader->name, &reader->point_ids};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        parts[count++] = &lists[i]->data;
    }
    for (int32_t i = 0; i < worlds->table_count; i++) {
        parts[count++] = &worlds->all[i].numbers.data;
        parts[count++] = &worlds->all[i].list.data;
    }
    return count;
}

bool instance_file_check_unchanged(const instance_reader *reader, failure *why) {
    const dataset *parts[MOST_DATASETS];
    const size_t count = list_datasets(reader, parts);
    struct stat now = reader->opened;
    bool ok = (reader->descriptor < 0 || fstat(reader->descriptor, &now) == 0 ||
               FAIL_ERRNO(why, "cannot read %s", reader->path)) &&
              (file_state_is_same(&reader->opened, &now) ||
               FAIL(why, "%s was changed while it was being read", reader->path));
    for (size_t i = 0; ok && i < count; i++) {
        ok = dataset_check_unchanged(parts[i], why);
    }
    return ok;
}

bool instance_reader_stamp(const instance_reader *reader, uint64_t *stamp) {
    const struct stat *file = &reader->opened;
    const int64_t facts[] = {file->st_size,         (int64_t)file->st_ino, file->st_mtim.tv_sec,
                             file->st_mtim.tv_nsec, file->st_ctim.tv_sec,  file->st_ctim.tv_nsec};
    const dataset *parts[MOST_DATASETS];
    const size_t count = list_datasets(reader, parts);
    bool elsewhere = reader->layout_lies_elsewhere;
    bool reinterpreted = false;
    for (size_t i = 0; i < count; i++) {
        elsewhere |= parts[i]->lies_elsewhere;
        reinterpreted |= parts[i]->is_reinterpreted;
    }
    /* Release 0.1.0 knew nothing of netCDF. With another stamp, its rows are checked one by one. */
    *stamp = hash_bytes(reinterpreted, facts, sizeof facts);
    return !elsewhere;
}
