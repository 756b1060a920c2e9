/* Hashes that tell instance files apart. */
#include "program/store/instances/instance_file.h"

#include "program/support/hash.h"
#include "solver/base/numbers.h"

enum { SAMPLES = 4, SAMPLE_ROWS = 64 };

static bool sample_matrix(matrix *table, uint64_t *hash, failure *why) {
    /* A stack is read in whole layers. */
    const int64_t unit = table->layers > 0 ? table->rows / table->layers : 1;
    const int64_t count = table->layers > 0 ? unit : min_int64(table->rows, SAMPLE_ROWS);
    buffer values = {0};
    bool ok =
        buffer_extend(&values, count * table->width, sizeof(double)) != NULL || FAIL_MEMORY(why);
    *hash = hash_number(*hash, table->rows);
    for (int64_t i = 0; ok && count > 0 && i < SAMPLES; i++) {
        ok = matrix_read(table, (table->rows - count) / unit * i / (SAMPLES - 1) * unit, count,
                         values.data, why);
        *hash = ok ? hash_bytes(*hash, values.data, values.size) : 0;
    }
    buffer_free(&values);
    return ok;
}

static bool sample_column(column *list, uint64_t *hash, failure *why) {
    const int64_t count = min_int64(list->data.size, SAMPLE_ROWS);
    bool ok = true;
    *hash = hash_number(*hash, list->data.size);
    for (int64_t i = 0; ok && i < SAMPLES * count; i++) {
        int64_t value = 0;
        ok = column_index(list, (list->data.size - count) * (i / count) / (SAMPLES - 1) + i % count,
                          count, &value, why);
        *hash = hash_number(*hash, value);
    }
    return ok;
}

bool instance_reader_identity(instance_reader *reader, uint64_t *identity, failure *why) {
    *identity = hash_number(0, reader->worlds.count);
    return sample_matrix(&reader->worlds.points.items, identity, why) &&
           sample_matrix(&reader->worlds.segments.items, identity, why) &&
           sample_column(&reader->worlds.grids, identity, why) &&
           sample_column(&reader->start, identity, why) &&
           sample_column(&reader->goal, identity, why);
}

bool instance_reader_stamp(const instance_reader *reader, uint64_t *stamp) {
    const world_tables *worlds = &reader->worlds;
    const dataset *const all[] = {&worlds->points.items.data,   &worlds->points.offsets.data,
                                  &worlds->segments.items.data, &worlds->segments.offsets.data,
                                  &worlds->grids.data,          &worlds->grid_shapes.data,
                                  &reader->start.data,          &reader->goal.data,
                                  &reader->world.data,          &reader->name.data};
    const struct stat *file = &reader->opened;
    const int64_t facts[] = {file->st_size,         (int64_t)file->st_ino, file->st_mtim.tv_sec,
                             file->st_mtim.tv_nsec, file->st_ctim.tv_sec,  file->st_ctim.tv_nsec};
    bool whole = true;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        whole &= !all[i]->lies_elsewhere;
    }
    *stamp = hash_bytes(0, facts, sizeof facts);
    return whole;
}
