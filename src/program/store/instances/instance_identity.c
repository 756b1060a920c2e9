/* Hashes that tell instance files apart. */
#include "program/store/instances/instance_file.h"

#include "program/store/hdf5/sample.h"
#include "program/support/hash.h"
#include "solver/base/numbers.h"

/* These count also where they are absent. Later ones must not, or stored identities would change.
 */
enum { FIRST_FORMAT_TABLES = 3 };

bool instance_reader_identity(instance_reader *reader, uint64_t *identity, failure *why) {
    *identity = hash_number(0, reader->worlds.count);
    bool ok = true;
    for (int32_t i = 0; ok && i < reader->worlds.table_count; i++) {
        world_table *table = &reader->worlds.all[i];
        ok = (i >= FIRST_FORMAT_TABLES && !dataset_exists(table->form->items(table))) ||
             table->form->sample(table, identity, why);
    }
    return ok && sample_column(&reader->start, identity, why) &&
           sample_column(&reader->goal, identity, why);
}

bool instance_reader_stamp(const instance_reader *reader, uint64_t *stamp) {
    const world_tables *worlds = &reader->worlds;
    const column *const lists[] = {&reader->start, &reader->goal, &reader->world, &reader->name,
                                   &reader->point_ids};
    const struct stat *file = &reader->opened;
    const int64_t facts[] = {file->st_size,         (int64_t)file->st_ino, file->st_mtim.tv_sec,
                             file->st_mtim.tv_nsec, file->st_ctim.tv_sec,  file->st_ctim.tv_nsec};
    bool whole = true;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        whole &= !lists[i]->data.lies_elsewhere;
    }
    for (int32_t i = 0; i < worlds->table_count; i++) {
        whole &=
            !worlds->all[i].numbers.data.lies_elsewhere && !worlds->all[i].list.data.lies_elsewhere;
    }
    *stamp = hash_bytes(0, facts, sizeof facts);
    return whole;
}
