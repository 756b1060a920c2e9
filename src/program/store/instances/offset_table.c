/* Rows that offsets share out among the worlds, or a stack of equal worlds. */
#include "program/store/hdf5/netcdf.h"
#include "program/store/hdf5/sample.h"
#include "program/store/instances/world_table.h"
#include "solver/base/numbers.h"

#include <inttypes.h>

static bool open_datasets(world_table *table, hid_t group, const char *path, presence needed,
                          failure *why) {
    const world_array *array = table->array;
    return matrix_open(&table->numbers, group, path, array->items.name, table->width, needed,
                       why) &&
           column_open(&table->list, group, path, array->divider, OPTIONAL, why);
}

static const dataset *items_of(const world_table *table) {
    return &table->numbers.data;
}

static bool has_offsets(const world_table *table) {
    return dataset_exists(&table->list.data);
}

int64_t offset_table_worlds(const world_table *table) {
    return has_offsets(table) ? table->list.data.size - 1 : max_int64(table->numbers.layers, 1);
}

static bool too_many(const world_table *table, int64_t count, failure *why) {
    return FAIL_DATASET(&table->numbers.data, why,
                        "has %" PRId64 " rows in one world; the limit is %" PRId64, count,
                        table->array->most);
}

bool offset_table_check_span(world_table *table, int64_t count, const char *things, failure *why) {
    const dataset *offsets = &table->list.data;
    int64_t last = 0;
    if (!column_index(&table->list, offsets->size - 1, 1, &last, why) ||
        !column_index(&table->list, 0, 1, &table->offset_base, why)) {
        return false;
    }
    if ((table->offset_base != 0 && table->offset_base != 1) ||
        last - table->offset_base != count) {
        return FAIL_DATASET(offsets, why,
                            "must run from 0 to %" PRId64 ", the number of %s that it shares "
                            "out, but runs from %" PRId64 " to %" PRId64,
                            count, things, table->offset_base, last);
    }
    return true;
}

static bool check_ends(world_table *table, failure *why) {
    const dataset *offsets = &table->list.data;
    const int64_t rows = table->numbers.rows;
    const int64_t worlds = max_int64(offset_table_worlds(table), 1);
    if ((rows + worlds - 1) / worlds > table->array->most) {
        return too_many(table, (rows + worlds - 1) / worlds, why);
    }
    if (!has_offsets(table)) {
        return true;
    }
    if (offsets->size == 0 ||
        (table->numbers.layers > 0 && table->numbers.layers != offset_table_worlds(table))) {
        return FAIL_DATASET(offsets, why, "must have one entry more than there are worlds");
    }
    return offset_table_check_span(table, rows, "rows", why);
}

static bool check_worlds(const world_table *table, int64_t worlds, failure *why) {
    /* Along an unlimited dimension, netCDF stores no records for a variable that was not written.
     */
    const dataset *items = &table->numbers.data;
    if (items->rank == MOST_AXES && items->shape[0] == 0 && items->shape[1] > 0 && worlds > 0 &&
        netcdf_wrote(items->handle)) {
        return FAIL_DATASET(items, why, "was never written");
    }
    if (offset_table_worlds(table) == worlds || (table->numbers.rows == 0 && !has_offsets(table))) {
        return true;
    }
    if (!has_offsets(table) && table->numbers.layers == 0) {
        return FAIL(why, "%s: dataset '%s' is missing, and 'points' has %" PRId64 " worlds",
                    table->numbers.data.path, table->array->divider, worlds);
    }
    return FAIL_DATASET(has_offsets(table) ? &table->list.data : &table->numbers.data, why,
                        "describes %" PRId64 " worlds, but 'points' has %" PRId64,
                        offset_table_worlds(table), worlds);
}

static bool check(world_table *table, int64_t worlds, failure *why) {
    return check_ends(table, why) && check_worlds(table, worlds, why);
}

static bool locate(world_table *table, int64_t world, int64_t expected, table_extent *rows,
                   failure *why) {
    const matrix *items = &table->numbers;
    const int64_t per_layer = items->rows / max_int64(items->layers, 1);
    *rows = (table_extent){world * per_layer, {per_layer, 1}};
    if (!has_offsets(table)) {
        return true;
    }
    int64_t first = 0;
    int64_t end = 0;
    if (!column_index(&table->list, world, expected + 1, &first, why) ||
        !column_index(&table->list, world + 1, expected, &end, why)) {
        return false;
    }
    const table_extent given = {first - table->offset_base, {end - first, 1}};
    const char *fault =
        first == NOT_AN_INDEX || end == NOT_AN_INDEX     ? "holds no valid whole number"
        : given.first < 0 || given.shape.length < 0      ? "goes backwards"
        : given.first + given.shape.length > items->rows ? "points past the last row"
        : items->layers > 0 && (given.first != rows->first || given.shape.length != per_layer)
            ? "disagrees with the stack of worlds"
            : NULL;
    if (fault != NULL) {
        return FAIL_DATASET(&table->list.data, why, "%s at entries %" PRId64 " and %" PRId64, fault,
                            world, world + 1);
    }
    *rows = given;
    return given.shape.length <= table->array->most || too_many(table, given.shape.length, why);
}

static bool read_items(world_table *table, int64_t first, int64_t count, void *out, failure *why) {
    return matrix_read(&table->numbers, first, count, out, why);
}

static bool sample(world_table *table, uint64_t *hash, failure *why) {
    return sample_matrix(&table->numbers, hash, why);
}

const table_form offset_form = {open_datasets, items_of, check, locate, read_items, sample};
