/* Rasters that follow one another, with a height and a width for each world. */
#include "program/store/hdf5/sample.h"
#include "program/store/instances/world_table.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_WORLDS = 100000000 };

static bool open_datasets(world_table *table, hid_t group, const char *path, presence needed,
                          failure *why) {
    return column_open_flags(&table->list, group, path, table->array->items.name, needed, why) &&
           matrix_open(&table->numbers, group, path, table->array->divider, 2,
                       dataset_exists(&table->list.data) ? REQUIRED : OPTIONAL, why);
}

static const dataset *items_of(const world_table *table) {
    return &table->list.data;
}

static bool is_side(double length) {
    return length >= 0 && length <= LACAS_MAX_GRID_SIDE && length == floor(length);
}

static bool list_extents(world_table *table, const double *shapes, failure *why) {
    const int64_t worlds = table->numbers.rows;
    table_extent *extents = buffer_extend(&table->extents, worlds, sizeof *extents);
    if (extents == NULL) {
        return FAIL_MEMORY(why);
    }
    int64_t cells = 0;
    for (int64_t i = 0; i < worlds; i++) {
        const double height = shapes[2 * i];
        const double width = shapes[2 * i + 1];
        if (!is_side(height) || !is_side(width) || height * width > (double)table->array->most) {
            return FAIL_DATASET(&table->numbers.data, why,
                                "gives world %" PRId64
                                " %g by %g cells; the limits are %d a side and %" PRId64 " in all",
                                i, height, width, LACAS_MAX_GRID_SIDE, table->array->most);
        }
        extents[i] = (table_extent){cells, {(int64_t)height, (int64_t)width}};
        cells += array_shape_items(extents[i].shape);
    }
    failure reason;
    failure_set(&reason, "as '%s' says", table->array->divider);
    return column_require_length(&table->list, cells, reason.message, why);
}

static bool check(world_table *table, int64_t worlds, failure *why) {
    matrix *shapes = &table->numbers;
    if (!dataset_exists(&table->list.data)) {
        return !dataset_exists(&shapes->data) || FAIL(why, "%s: dataset '%s' is missing",
                                                      shapes->data.path, table->array->items.name);
    }
    if (shapes->rows != worlds || shapes->layers > 0 || shapes->rows > MOST_WORLDS) {
        return dataset_wrong_shape(&shapes->data, "[worlds, 2], for up to 100 million worlds", why);
    }
    buffer values = {0};
    const bool ok =
        (buffer_extend(&values, shapes->rows, 2 * sizeof(double)) != NULL || FAIL_MEMORY(why)) &&
        matrix_read(shapes, 0, shapes->rows, values.data, why) &&
        list_extents(table, values.data, why);
    buffer_free(&values);
    return ok;
}

static bool locate(world_table *table, int64_t world, int64_t expected, table_extent *extent,
                   failure *why) {
    (void)expected, (void)why;
    *extent = ((const table_extent *)table->extents.data)[world];
    return true;
}

static bool read_items(world_table *table, int64_t first, int64_t count, void *out, failure *why) {
    return column_read_flags(&table->list, first, count, out, why);
}

static bool sample(world_table *table, uint64_t *hash, failure *why) {
    return sample_column(&table->list, hash, why);
}

const table_form shape_form = {open_datasets, items_of, check, locate, read_items, sample};
