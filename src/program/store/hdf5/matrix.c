#include "program/store/hdf5/matrix.h"

#include "program/store/hdf5/netcdf.h"

#include <math.h>
#include <stdio.h>

static int32_t last_axis(const matrix *table) {
    return table->data.rank - 1;
}

static bool is_unsettled(const matrix *table) {
    return dataset_exists(&table->data) && table->axis < 0;
}

/* The axis along which worlds, or rows, follow one another. */
static int32_t outer_axis(const matrix *table) {
    return table->axis == 0 ? last_axis(table) : 0;
}

static bool choose_axis(matrix *table, int32_t axis, failure *why) {
    table->axis = axis;
    table->rows = table->data.size / table->width;
    table->layers = table->data.rank == 3 ? table->data.shape[outer_axis(table)] : 0;
    return table->rows == 0 || dataset_prepare_reading(&table->data, outer_axis(table), false, why);
}

bool matrix_open(matrix *table, hid_t group, const char *path, const char *name, int32_t width,
                 presence needed, failure *why) {
    GUARD_READING(path);
    const dataset *data = &table->data;
    table->width = width;
    table->axis = -1;
    if (!dataset_open(&table->data, group, path, name, needed, why) ||
        !dataset_require_numbers(data, why)) {
        return false;
    }
    if (data->size == 0) {
        return !dataset_exists(data) || choose_axis(table, last_axis(table), why);
    }
    if (netcdf_is_labels(data->handle)) {
        return FAIL_DATASET(data, why, "only labels a dimension; expected rows of %d numbers",
                            width);
    }
    int32_t fitting = 0;
    int32_t found = 0;
    for (int32_t axis = 0; axis < data->rank; axis++) {
        fitting += data->shape[axis] == width;
        found = data->shape[axis] == width ? axis : found;
    }
    if (fitting == 0 || data->is_range) {
        char expected[64];
        (void)snprintf(expected, sizeof expected, "[rows, %d], its transpose, or a stack of them",
                       width);
        return dataset_wrong_shape(data, expected, why);
    }
    return fitting > 1 || choose_axis(table, found, why);
}

/* What a matrix whose shape leaves no doubt says about the others. */
static array_order order_shown(const matrix *table) {
    if (table->axis < 0 || table->rows == 0 || table->data.rank < 2) {
        return ARRAY_ORDER_AUTO;
    }
    return table->axis == last_axis(table) ? ARRAY_ORDER_ROWS : ARRAY_ORDER_COLUMNS;
}

/* The fitting axis for an order. Between the first two axes of a stack, `hint` decides. */
static int32_t axis_for(const matrix *table, array_order order, int32_t hint) {
    const int64_t *shape = table->data.shape;
    if (order != ARRAY_ORDER_COLUMNS && shape[last_axis(table)] == table->width) {
        return last_axis(table);
    }
    const bool middle = table->data.rank == 3 && shape[1] == table->width;
    return middle && (hint != 0 || shape[0] != table->width) ? 1 : 0;
}

bool matrix_settle(matrix *const *tables, int32_t count, array_order order, bool *assumed,
                   failure *why) {
    int32_t hint = -1;
    for (int32_t i = 0; i < count; i++) {
        order = order == ARRAY_ORDER_AUTO ? order_shown(tables[i]) : order;
        hint = tables[i]->layers > 0 ? tables[i]->axis : hint;
    }
    for (int32_t i = 0; i < count; i++) {
        matrix *table = tables[i];
        if (!is_unsettled(table)) {
            continue;
        }
        if (order == ARRAY_ORDER_AUTO && table->data.column_major_writer) {
            return FAIL_DATASET(
                &table->data, why,
                "is square, so it can be read both ways; use --layout "
                "columns if each row in Octave or MATLAB is one item, or else --layout rows");
        }
        *assumed |= order == ARRAY_ORDER_AUTO;
        if (!choose_axis(table, axis_for(table, order, hint), why)) {
            return false;
        }
    }
    return true;
}

/* Copies a block of `layers` x `rows` x `width` numbers from the file's order into that one. */
static void reorder(const matrix *table, const double *stored, int64_t layers, int64_t rows,
                    double *out) {
    const int64_t width = table->width;
    const bool reversed = table->axis == 0;
    for (int64_t layer = 0; layer < layers; layer++) {
        for (int64_t row = 0; row < rows; row++) {
            for (int64_t k = 0; k < width; k++) {
                *out++ = stored[reversed ? (k * rows + row) * layers + layer
                                         : (layer * width + k) * rows + row];
            }
        }
    }
}

static bool check_exact(const matrix *table, const double *values, int64_t count, failure *why) {
    const bool wide = table->data.type_class == H5T_INTEGER && table->data.type_size > 4;
    for (int64_t i = 0; wide && i < count; i++) {
        if (fabs(values[i]) >= 0x1p53) {
            return FAIL_DATASET(&table->data, why,
                                "holds %.0f, too large for a double to keep exactly", values[i]);
        }
    }
    return true;
}

bool matrix_read(matrix *table, int64_t first, int64_t count, double *out, failure *why) {
    if (count == 0) {
        return true;
    }
    const int64_t per_layer = table->layers > 0 ? table->rows / table->layers : 1;
    int64_t corner[MOST_AXES] = {0};
    int64_t extent[MOST_AXES] = {table->data.shape[0], table->data.shape[1], table->data.shape[2]};
    if (table->data.rank > 1) {
        corner[outer_axis(table)] = first / per_layer;
        extent[outer_axis(table)] = count / per_layer;
    }
    const bool in_order = table->axis == last_axis(table);
    table->scratch.size = 0;
    double *stored =
        in_order ? out : buffer_extend(&table->scratch, count * table->width, sizeof(double));
    if (stored == NULL) {
        return FAIL_DATASET(&table->data, why, "does not fit in memory");
    }
    if (!dataset_read(&table->data, corner, extent, H5T_NATIVE_DOUBLE, stored, why)) {
        return false;
    }
    if (!in_order) {
        const int64_t layers = table->layers > 0 ? count / per_layer : 1;
        reorder(table, stored, layers, count / layers, out);
    }
    coding_decode(&table->data.coding, out, count * table->width);
    return check_exact(table, out, count * table->width, why);
}

bool matrix_expect_scatter(matrix *table, failure *why) {
    return table->rows == 0 || dataset_prepare_reading(&table->data, outer_axis(table), true, why);
}

void matrix_close(matrix *table) {
    dataset_close(&table->data);
    buffer_free(&table->scratch);
}
