#include "program/store/hdf5/column.h"

#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>

#define TOO_LARGE (INT64_C(1) << 53)

enum { LONGEST_WINDOW = 4096, CLOSE_GAP = 1024, LONGEST_NAME = 1 << 16 };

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

bool column_accept_numbers(column *list, failure *why) {
    return !dataset_exists(&list->data) ||
           (dataset_require_numbers(&list->data, why) && find_axis(list, why));
}

bool column_open(column *list, hid_t group, const char *path, const char *name, presence needed,
                 failure *why) {
    return dataset_open(&list->data, group, path, name, needed, why) &&
           column_accept_numbers(list, why);
}

bool column_open_flags(column *list, hid_t group, const char *path, const char *name,
                       presence needed, failure *why) {
    dataset *data = &list->data;
    if (!dataset_open(data, group, path, name, needed, why)) {
        return false;
    }
    /* 255 is far more often a blocked cell than netCDF's fill, and both count as blocked. */
    if (data->type_size == 1 && !coding_is_packed(&data->coding)) {
        data->coding.default_fill = NAN;
    }
    /* PyTables stores booleans as bit fields. */
    return !dataset_exists(data) ||
           ((data->type_class == H5T_BITFIELD || dataset_require_numbers(data, why)) &&
            find_axis(list, why));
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

/* HDF5 converts bit fields only to other bit fields. */
static bool read_bit_fields(const column *list, int64_t first, int64_t count, double *out,
                            failure *why) {
    uint64_t fields[LONGEST_WINDOW];
    const bool ok = column_read(list, first, count, H5T_NATIVE_B64, fields, why);
    for (int64_t i = 0; ok && i < count; i++) {
        out[i] = (double)fields[i];
    }
    return ok;
}

/* At most LONGEST_WINDOW stored values. */
static bool read_doubles(const column *list, int64_t first, int64_t count, double *out,
                         failure *why) {
    if (list->data.type_class == H5T_BITFIELD) {
        return read_bit_fields(list, first, count, out, why);
    }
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
    const dataset *data = &list->data;
    const bool real =
        data->type_class == H5T_FLOAT || data->type_class == H5T_BITFIELD || data->coding.is_active;
    if (!(real ? read_doubles(list, first, count, reals, why)
               : column_read(list, first, count, H5T_NATIVE_INT64, values, why))) {
        return false;
    }
    coding_decode(&data->coding, reals, real ? count : 0);
    for (int64_t i = 0; real && i < count; i++) {
        const double value = reals[i];
        values[i] = fabs(value) < 0x1p53 && value == floor(value) ? (int64_t)value : NOT_AN_INDEX;
    }
    for (int64_t i = 0; !real && i < count; i++) {
        values[i] = values[i] > -TOO_LARGE && values[i] < TOO_LARGE ? values[i] : NOT_AN_INDEX;
    }
    list->window_first = first;
    list->window_count = count;
    return true;
}

bool column_move_window(column *list, int64_t row, int64_t expected, failure *why) {
    /* The stripes of one among a few shards lie so close that one read is best for many. */
    const int64_t gap = row - (list->window_first + list->window_count);
    const bool is_close = list->window_count > 0 && gap > 0 && gap <= CLOSE_GAP;
    const int64_t most = min_int64(LONGEST_WINDOW, list->data.size - row);
    failure ignored; /* it may lie in rows that nobody will ask for */
    return (is_close && load_window(list, row, most, &ignored)) ||
           load_window(list, row, min_int64(expected, most), why);
}

/* A missing cell counts as set. But where 0 marks them, the writer may well have meant them clear.
 */
static bool read_cells(const column *list, int64_t first, int64_t count, uint8_t *out,
                       bool *missing, failure *why) {
    double stored[LONGEST_WINDOW];
    if (!read_doubles(list, first, count, stored, why)) {
        return false;
    }
    for (int64_t i = 0; i < count; i++) {
        double value = stored[i];
        coding_decode(&list->data.coding, &value, 1);
        if (isnan(value) && stored[i] == 0) {
            return FAIL_DATASET(
                &list->data, why,
                "holds 0 in entry %" PRId64 ", which its attributes call missing; "
                "remove its _FillValue, missing_value or valid range if 0 means free",
                first + i);
        }
        *missing |= isnan(value) != 0;
        /* Bytes keep their value, since fingerprints and plug-ins see it. */
        const bool is_kept = list->data.type_size == 1 && value != 0 && stored[i] != 0;
        out[i] = (uint8_t)(is_kept ? (int32_t)stored[i] : value != 0);
    }
    return true;
}

bool column_read_flags(const column *list, int64_t first, int64_t count, uint8_t *out,
                       failure *why) {
    if (list->data.type_size == 1 && !list->data.coding.is_active) {
        /* Its own type, since a conversion would turn a negative cell into a free one. */
        const hid_t type = H5Dget_type(list->data.handle);
        const bool ok =
            type >= 0 ? column_read(list, first, count, type, out, why) : FAIL_MEMORY(why);
        hdf5_release(type);
        return ok;
    }
    bool ok = true;
    bool missing = false;
    for (int64_t done = 0; ok && done < count; done += LONGEST_WINDOW) {
        ok = read_cells(list, first + done, min_int64(count - done, LONGEST_WINDOW), out + done,
                        &missing, why);
    }
    return ok;
}

bool column_find_missing_flags(const column *list, int64_t count, bool *found, failure *why) {
    bool ok = true;
    *found = false;
    for (int64_t done = 0; ok && !*found && done < count; done += LONGEST_WINDOW) {
        uint8_t cells[LONGEST_WINDOW];
        ok = read_cells(list, done, min_int64(count - done, LONGEST_WINDOW), cells, found, why);
    }
    return ok;
}

void column_close(column *list) {
    dataset_close(&list->data);
    buffer_free(&list->window);
}
