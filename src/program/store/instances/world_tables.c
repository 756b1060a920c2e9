#include "program/store/instances/world_tables.h"

#include "program/store/hdf5/netcdf.h"

#include <string.h>

static const dataset *items_of(const world_table *table) {
    return table->form->items(table);
}

static const table_form *form_of(const world_array *array) {
    return array->is_parent || array->division == DIVIDED_BY_PARENT ? &nested_form
           : array->division == DIVIDED_BY_SHAPES                   ? &shape_form
                                                                    : &offset_form;
}

/* An array that an earlier kind has too is opened once. NULL on failure. */
static world_table *add_table(world_tables *tables, const world_array *array, hid_t group,
                              const char *path, failure *why) {
    for (int32_t i = 0; i < tables->table_count; i++) {
        if (strcmp(tables->all[i].array->items.name, array->items.name) == 0) {
            return &tables->all[i];
        }
    }
    world_table *table = &tables->all[tables->table_count++];
    table->array = array;
    table->form = form_of(array);
    table->width = world_array_spec(array, tables->dimensions).width;
    return table->form->open(table, group, path, array == &location_array ? REQUIRED : OPTIONAL,
                             why)
               ? table
               : NULL;
}

bool world_tables_claim(hid_t group, const stored_kind *kind) {
    bool claimed = kind->format_version == 1;
    for (int32_t i = 0; i < kind->array_count; i++) {
        claimed |=
            (i == 0 || kind->arrays[i].is_parent) && netcdf_has(group, kind->arrays[i].items.name);
    }
    return claimed;
}

/* An empty array gives way, since writers often add one to every file. Beyond the plane, a file
 * has the kind that can be there, also without its array. */
static bool add_kind(world_tables *tables, const stored_kind *kind, hid_t group, const char *path,
                     failure *why) {
    const bool is_forced = tables->dimensions > PLANE && kind_spans_dimensions(kind);
    if (!is_forced && !world_tables_claim(group, kind)) {
        return true;
    }
    world_table *own[MOST_OBSTACLE_ARRAYS] = {0};
    bool clashes = tables->kind != NULL && items_of(tables->own[1])->size > 0;
    for (int32_t i = 0; i < kind->array_count; i++) {
        own[i] = add_table(tables, &kind->arrays[i], group, path, why);
        if (own[i] == NULL) {
            return false;
        }
        clashes &= own[i] != tables->own[1];
    }
    if (own[0] == NULL ||
        (tables->kind != NULL && !is_forced && !dataset_exists(items_of(own[0]))) ||
        (clashes && items_of(own[0])->size == 0 && kind_spans_dimensions(kind))) {
        return true;
    }
    if (clashes) {
        return FAIL_DATASET(items_of(own[0]), why, "cannot be used together with '%s'",
                            items_of(tables->own[1])->name);
    }
    tables->kind = kind;
    tables->own_count = 1 + kind->array_count;
    memcpy((void *)&tables->own[1], (const void *)own, sizeof own);
    return true;
}

bool world_tables_open(world_tables *tables, hid_t group, const char *path, array_order order,
                       failure *why) {
    tables->own[0] = &tables->all[0];
    bool ok = add_table(tables, &location_array, group, path, why) != NULL;
    for (int32_t i = 0; ok && i < KIND_COUNT; i++) {
        ok = add_kind(tables, stored_kinds[i], group, path, why);
    }
    matrix *matrices[MOST_TABLES];
    for (int32_t i = 0; i < tables->table_count; i++) {
        matrices[i] = &tables->all[i].numbers;
    }
    ok = ok && matrix_settle(matrices, tables->table_count, order, &tables->assumed_rows, why);
    tables->count = offset_table_worlds(&tables->all[0]);
    for (int32_t i = 0; ok && i < tables->table_count; i++) {
        ok = tables->all[i].form->check(&tables->all[i], tables->count, why);
    }
    return ok;
}

int64_t world_tables_total(const world_tables *tables, int32_t own) {
    const world_table *table = tables->own[own];
    return world_array_count(table->array, tables->count,
                             items_of(table)->size / table->width - table->array->is_parent);
}

bool world_tables_locate(world_tables *tables, int64_t world, int64_t expected,
                         world_extent *extent, failure *why) {
    bool ok = true;
    for (int32_t i = 0; ok && i < tables->own_count; i++) {
        ok = tables->own[i]->form->locate(tables->own[i], world, expected, &extent->parts[i], why);
    }
    return ok;
}

bool world_tables_check_offsets(world_tables *tables, int64_t world, failure *why) {
    world_extent extent;
    bool ok = world_tables_locate(tables, world, tables->count, &extent, why);
    for (int32_t i = 0; ok && i < tables->own_count; i++) {
        world_table *table = tables->own[i];
        ok = !table->array->is_parent || table->form->read(table, extent.parts[i].first,
                                                           extent.parts[i].shape.length, NULL, why);
    }
    return ok;
}

void world_tables_close(world_tables *tables) {
    for (int32_t i = 0; i < tables->table_count; i++) {
        matrix_close(&tables->all[i].numbers);
        column_close(&tables->all[i].list);
        buffer_free(&tables->all[i].extents);
    }
}
