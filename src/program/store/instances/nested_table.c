/* Lists within lists, as in GeoArrow: each level's offsets share out the items of the next. */
#include "program/store/hdf5/sample.h"
#include "program/store/instances/world_table.h"
#include "solver/base/numbers.h"

#include <inttypes.h>

static bool is_outermost(const world_table *table) {
    return table->array->division != DIVIDED_BY_PARENT;
}

/* Only the worlds' offsets may be left out, since the file is known to have the kind. */
static bool open_datasets(world_table *table, hid_t group, const char *path, presence needed,
                          failure *why) {
    (void)needed;
    const world_array *array = table->array;
    return column_open(&table->list, group, path, array->divider,
                       is_outermost(table) ? OPTIONAL : REQUIRED, why) &&
           (array->is_parent || matrix_open(&table->numbers, group, path, array->items.name,
                                            table->width, REQUIRED, why));
}

static const dataset *items_of(const world_table *table) {
    return table->array->is_parent ? &table[1].list.data : &table->numbers.data;
}

static int64_t item_count(const world_table *table) {
    return table->array->is_parent ? items_of(table)->size - 1 : table->numbers.rows;
}

static bool check_not_empty(const dataset *offsets, failure *why) {
    return offsets->size > 0 ||
           FAIL_DATASET(offsets, why, "is empty; without items it holds one 0");
}

static bool check(world_table *table, int64_t worlds, failure *why) {
    const dataset *offsets = &table->list.data;
    if (table->array->is_parent && !check_not_empty(items_of(table), why)) {
        return false;
    }
    if (table->numbers.layers > 0) {
        return dataset_wrong_shape(items_of(table), "[rows, 2] or its transpose", why);
    }
    if (!dataset_exists(offsets)) {
        return worlds == 1 || item_count(table) == 0 ||
               FAIL(why, "%s: dataset '%s' is missing, and 'points' has %" PRId64 " worlds",
                    items_of(table)->path, table->array->divider, worlds);
    }
    return check_not_empty(offsets, why) &&
           (!is_outermost(table) || offsets->size - 1 == worlds ||
            FAIL_DATASET(offsets, why, "describes %" PRId64 " worlds, but 'points' has %" PRId64,
                         offsets->size - 1, worlds)) &&
           offset_table_check_span(table, item_count(table), table->array->counted, why);
}

/* An entry of the table's list, counted from 0, which must be at least `least`. */
static bool read_offset(world_table *table, int64_t entry, int64_t expected, int64_t least,
                        int64_t *offset, failure *why) {
    if (!column_index(&table->list, entry, expected, offset, why)) {
        return false;
    }
    const bool is_index = *offset != NOT_AN_INDEX;
    *offset -= table->offset_base;
    const char *fault = !is_index                     ? "holds no valid whole number"
                        : *offset < least             ? "goes backwards"
                        : *offset > item_count(table) ? "points past the end"
                                                      : NULL;
    return fault == NULL ||
           FAIL_DATASET(&table->list.data, why, "%s at entry %" PRId64, fault, entry);
}

/* Turns a range of the level above, or of the worlds, into that of its items. */
static bool descend(world_table *table, int64_t expected, table_extent *range, failure *why) {
    const int64_t owners = range->shape.length;
    const int64_t wanted = expected * owners + 1;
    int64_t first = 0;
    int64_t end = item_count(table);
    if (dataset_exists(&table->list.data) &&
        !(read_offset(table, range->first, wanted, 0, &first, why) &&
          read_offset(table, range->first + owners, max_int64(wanted - owners, 1), first, &end,
                      why))) {
        return false;
    }
    *range = (table_extent){first, {end - first, 1}};
    return end - first <= table->array->most ||
           FAIL_DATASET(items_of(table), why,
                        "has %" PRId64 " %s in one world; the limit is %" PRId64, end - first,
                        table->array->counted, table->array->most);
}

static bool locate(world_table *table, int64_t world, int64_t expected, table_extent *range,
                   failure *why) {
    world_table *level = table;
    while (!is_outermost(level)) {
        level--;
    }
    *range = (table_extent){world, {1, 1}};
    bool ok = true;
    for (; ok && level <= table; level++) {
        ok = descend(level, min_int64(expected, INT32_MAX), range, why);
    }
    return ok;
}

static bool read_items(world_table *table, int64_t first, int64_t count, void *out, failure *why) {
    if (!table->array->is_parent) {
        return matrix_read(&table->numbers, first, count, out, why);
    }
    int64_t origin = 0;
    int64_t offset = 0;
    for (int64_t i = 0; i <= count; i++) {
        if (!read_offset(&table[1], first + i, INT32_MAX, offset, &offset, why)) {
            return false;
        }
        origin = i == 0 ? offset : origin;
        if (out != NULL) {
            ((int64_t *)out)[i] = offset - origin;
        }
    }
    return true;
}

static bool sample(world_table *table, uint64_t *hash, failure *why) {
    return table->array->is_parent ? sample_column(&table[1].list, hash, why)
                                   : sample_matrix(&table->numbers, hash, why);
}

const table_form nested_form = {open_datasets, items_of, check, locate, read_items, sample};
