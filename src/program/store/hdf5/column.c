#include "program/store/hdf5/column.h"

#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>

enum { LONGEST_WINDOW = 4096, LONGEST_NAME = 1 << 16 };

static bool find_axis(column *list, failure *why) {
    const dataset *data = &list->data;
    for (int32_t axis = 0; axis < data->rank; axis++) {
        list->axis = data->shape[axis] > data->shape[list->axis] ? axis : list->axis;
    }
    if (data->rank > 0 && data->size > 0 && data->shape[list->axis] != data->size) {
        return dataset_wrong_shape(data, "a list: [N], [1, N] or [N, 1]", why);
    }
    return dataset_prepare_reading(&list->data, list->axis, false, why);
}

bool column_open(column *list, hid_t group, const char *path, const char *name, presence needed,
                 failure *why) {
    return dataset_open(&list->data, group, path, name, needed, why) &&
           (!dataset_exists(&list->data) ||
            (dataset_require_numbers(&list->data, why) && find_axis(list, why)));
}

void column_of_value(column *list, const char *path, const char *name, double value) {
    list->data = (dataset){
        -1, path, name, .size = 1, .type_class = H5T_FLOAT, .is_range = true, .range_first = value};
}

bool column_open_texts(column *list, hid_t group, const char *path, const char *name,
                       failure *why) {
    const dataset *data = &list->data;
    if (!dataset_open(&list->data, group, path, name, OPTIONAL, why)) {
        return false;
    }
    if (data->size > 0 && (data->type_class != H5T_STRING || data->type_size > LONGEST_NAME)) {
        return FAIL_DATASET(data, why, "does not hold strings of up to %d bytes", LONGEST_NAME);
    }
    return !dataset_exists(data) || find_axis(list, why);
}

bool column_require_length(const column *list, int64_t length, const char *reason, failure *why) {
    return !dataset_exists(&list->data) || list->data.size == length ||
           FAIL_DATASET(&list->data, why, "has %" PRId64 " entries; expected %" PRId64 ", %s",
                        list->data.size, length, reason);
}

bool column_read(const column *list, int64_t first, int64_t count, hid_t type, void *out,
                 failure *why) {
    int64_t corner[MOST_AXES] = {0};
    int64_t extent[MOST_AXES] = {1, 1, 1};
    corner[list->axis] = first;
    extent[list->axis] = count;
    return count == 0 || dataset_read(&list->data, corner, extent, type, out, why);
}

static bool read_doubles(const column *list, int64_t first, int64_t count, double *out,
                         failure *why) {
    for (int64_t i = 0; list->data.is_range && i < count; i++) {
        out[i] = list->data.range_first + (double)(first + i) * list->data.range_step;
    }
    return list->data.is_range || column_read(list, first, count, H5T_NATIVE_DOUBLE, out, why);
}

static bool load_window(column *list, int64_t first, int64_t count, failure *why) {
    list->window.size = 0;
    list->window_count = 0;
    int64_t *values = buffer_extend(&list->window, count, sizeof *values);
    if (values == NULL) {
        return FAIL_MEMORY(why);
    }
    double reals[LONGEST_WINDOW];
    const bool real = list->data.type_class == H5T_FLOAT;
    if (!(real ? read_doubles(list, first, count, reals, why)
               : column_read(list, first, count, H5T_NATIVE_INT64, values, why))) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        const double value = real ? reals[i] : (double)values[i];
        values[i] = fabs(value) < 0x1p53 && value == floor(value) ? (int64_t)value : NOT_AN_INDEX;
    }
    list->window_first = first;
    list->window_count = count;
    return true;
}

bool column_index(column *list, int64_t row, int64_t expected, int64_t *value, failure *why) {
    if ((row < list->window_first || row >= list->window_first + list->window_count) &&
        !load_window(list, row,
                     min_int64(min_int64(expected, LONGEST_WINDOW), list->data.size - row), why)) {
        return false;
    }
    *value = ((const int64_t *)list->window.data)[row - list->window_first];
    return true;
}

bool column_read_flags(const column *list, int64_t first, int64_t count, uint8_t *out,
                       failure *why) {
    if (list->data.type_size == 1) {
        /* Its own type, since a conversion would turn a negative cell into a free one. */
        const hid_t type = H5Dget_type(list->data.handle);
        const bool ok =
            type >= 0 ? column_read(list, first, count, type, out, why) : FAIL_MEMORY(why);
        hdf5_release(type);
        return ok;
    }
    for (int64_t done = 0; done < count; done += LONGEST_WINDOW) {
        double reals[LONGEST_WINDOW];
        const int64_t part = min_int64(count - done, LONGEST_WINDOW);
        if (!read_doubles(list, first + done, part, reals, why)) {
            return false;
        }
        for (int64_t i = 0; i < part; i++) {
            out[done + i] = reals[i] != 0;
        }
    }
    return true;
}

void column_close(column *list) {
    dataset_close(&list->data);
    buffer_free(&list->window);
}
