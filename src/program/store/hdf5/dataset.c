#include "program/store/hdf5/dataset.h"

#include "program/store/hdf5/links.h"
#include "program/store/hdf5/netcdf.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void dataset_complain(const dataset *data, failure *why, const char *format, ...) {
    char cause[sizeof why->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    failure_set(why, "%s: dataset '%s' %s", data->path, data->name, cause);
}

bool dataset_unreadable(const dataset *data, failure *why) {
    return FAIL_HDF5(why, "%s: cannot read dataset '%s'", data->path, data->name);
}

bool dataset_wrong_shape(const dataset *data, const char *expected, failure *why) {
    char shape[80] = "";
    for (int32_t axis = 0, used = 0; axis < data->rank; axis++) {
        used += snprintf(shape + used, sizeof shape - (size_t)used, "%s%" PRId64,
                         axis > 0 ? ", " : "", data->shape[axis]);
    }
    return FAIL_DATASET(data, why, "has shape [%s]; expected %s", shape, expected);
}

bool dataset_require_numbers(const dataset *data, failure *why) {
    return data->size == 0 || data->type_class == H5T_INTEGER || data->type_class == H5T_FLOAT ||
           data->type_class == H5T_ENUM ||
           FAIL_DATASET(data, why,
                        "does not hold plain numbers; write a numeric array, not a table or text");
}

/* These programs store the dimensions of an empty array in place of its elements. */
static bool is_marked_empty(hid_t object) {
    return H5Aexists(object, "MATLAB_empty") > 0 || H5Aexists(object, "OCTAVE_EMPTY_MATRIX") > 0;
}

static bool read_shape(dataset *data, bool empty, failure *why) {
    const hid_t space = H5Dget_space(data->handle);
    const int rank = H5Sget_simple_extent_ndims(space);
    hsize_t shape[H5S_MAX_RANK] = {0};
    const bool readable = rank >= 0 && H5Sget_simple_extent_dims(space, shape, NULL) >= 0;
    empty = empty || is_marked_empty(data->handle) || H5Sget_simple_extent_type(space) == H5S_NULL;
    hdf5_release(space);
    if (!readable || rank > MOST_AXES) {
        return readable ? FAIL_DATASET(data, why, "has %d dimensions", rank)
                        : dataset_unreadable(data, why);
    }
    data->rank = empty ? 1 : rank;
    data->size = !empty;
    for (int32_t axis = 0; axis < data->rank && !empty; axis++) {
        data->shape[axis] = (int64_t)shape[axis];
        if (shape[axis] >> 56 != 0 ||
            __builtin_mul_overflow(data->size, data->shape[axis], &data->size) ||
            data->size >> 56 != 0) {
            return FAIL_DATASET(data, why, "is too large to fit anywhere");
        }
    }
    return true;
}

static void read_range(dataset *data) {
    static const char *const members[] = {"base", "limit", "increment"};
    double values[COUNT_OF(members)] = {NAN, NAN, NAN};
    const hid_t type = H5Tcreate(H5T_COMPOUND, sizeof values);
    bool ok = true;
    for (size_t i = 0; i < COUNT_OF(members); i++) {
        ok = ok && H5Tinsert(type, members[i], i * sizeof(double), H5T_NATIVE_DOUBLE) >= 0;
    }
    ok = ok && H5Dread(data->handle, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0;
    hdf5_release(type);
    const double count = floor((values[1] - values[0]) / values[2]) + 1;
    if (ok && count >= 0 && count < 0x1p53) {
        data->is_range = true;
        data->range_first = values[0];
        data->range_step = values[2];
        data->type_class = H5T_FLOAT;
        data->rank = 1;
        data->size = data->shape[0] = (int64_t)count;
    }
}

static bool open_storage(dataset *data, failure *why) {
    failure cause;
    if (coding_read(&data->coding, data->handle, &cause)) {
        data->stored = storage_open(data->handle, &data->coding, &cause);
    }
    if (data->stored == NULL) {
        return FAIL_DATASET(data, why, "%s", cause.message);
    }
    data->is_reinterpreted |= data->coding.is_active;
    data->lies_elsewhere |= storage_lies_elsewhere(data->stored);
    bool written = true;
    return !storage_lies_elsewhere(data->stored) || dataset_survey(data, &written, why);
}

static bool open_object(dataset *data, hid_t group, const char *name, failure *why) {
    failure cause;
    data->lies_elsewhere |= !link_is_hard(group, name);
    data->handle = link_open(group, name, &cause);
    return data->handle >= 0 || FAIL_DATASET(data, why, "%s", cause.message);
}

/* Octave wraps each variable in a group. */
static bool unwrap(dataset *data, failure *why) {
    const hid_t wrapper = data->handle;
    if (H5Iget_type(wrapper) != H5I_GROUP || !hdf5_has(wrapper, "value")) {
        return true;
    }
    data->column_major_writer = true;
    const bool ok = open_object(data, wrapper, "value", why);
    hdf5_release(wrapper);
    return ok;
}

bool dataset_open(dataset *data, hid_t group, const char *path, const char *name, presence needed,
                  failure *why) {
    GUARD_READING(path);
    *data = (dataset){.handle = -1, .path = path};
    char aside[NETCDF_NAME_SIZE];
    const char *link = netcdf_find(group, name, aside);
    data->is_reinterpreted = link != name && hdf5_has(group, name);
    if (link == NULL) {
        return needed == OPTIONAL || FAIL(why, "%s: dataset '%s' is missing", path, name);
    }
    data->name = name;
    if (!open_object(data, group, link, why)) {
        return false;
    }
    const bool empty = is_marked_empty(data->handle);
    if (!unwrap(data, why)) {
        return false;
    }
    if (H5Iget_type(data->handle) != H5I_DATASET) {
        return FAIL(why, "%s: '%s' is a group or a cell array, not a dataset", path, name);
    }
    const hid_t type = H5Dget_type(data->handle);
    data->type_class = H5Tget_class(type);
    data->type_size = H5Tget_size(type);
    hdf5_release(type);
    data->column_major_writer |= H5Aexists(data->handle, "MATLAB_class") > 0;
    if (!read_shape(data, empty, why)) {
        return false;
    }
    if (data->column_major_writer && data->type_class == H5T_COMPOUND && data->size == 1) {
        read_range(data);
    }
    return open_storage(data, why);
}

void dataset_close(dataset *data) {
    if (dataset_exists(data)) {
        GUARD_READING(data->path);
        chunk_reader_close(data->chunks);
        storage_close(data->stored);
        hdf5_release(data->handle);
    }
    data->chunks = NULL;
    data->stored = NULL;
    data->name = NULL;
}
