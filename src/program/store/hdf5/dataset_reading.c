/* Reads blocks of an open dataset. */
#include "program/store/hdf5/dataset.h"

#include "solver/base/numbers.h"

#include <math.h>
#include <string.h>

#define USUAL_CACHE 0x1p20
#define USUAL_SLOTS 64
#define SMALLEST_CACHE 0x1p22
#define SCATTERED_CACHE 0x1p28
#define LARGEST_CACHE 0x1p32

/* The cache's size in bytes and chunks. Plain chunks of whole rows are best read past it. */
static double cache_size(const dataset *data, hid_t settings, int32_t axis, bool scattered,
                         double *chunks) {
    hsize_t chunk[H5S_MAX_RANK] = {0};
    (void)H5Pget_chunk(settings, MOST_AXES, chunk);
    double chunk_bytes =
        data->type_class == H5T_STRING ? 16 + (double)data->type_size : (double)data->type_size;
    double across = 1;
    double all = 1;
    for (int32_t i = 0; i < data->rank; i++) {
        chunk_bytes *= (double)chunk[i];
        const double along = ceil((double)data->shape[i] / (double)chunk[i]);
        across *= i == axis ? 1 : along;
        all *= along;
    }
    const bool plain = H5Pget_nfilters(settings) == 0 && across == 1 && axis == 0;
    const double bytes = min_double(
        max_double(2 * across * chunk_bytes, scattered ? SCATTERED_CACHE : SMALLEST_CACHE),
        LARGEST_CACHE);
    *chunks = min_double(bytes / chunk_bytes, max_double(2 * across, scattered ? 65536 : 1024));
    *chunks = min_double(*chunks, all);
    return plain ? 0 : min_double(bytes, (*chunks + 1) * chunk_bytes);
}

bool dataset_prepare_reading(dataset *data, int32_t axis, bool scattered, failure *why) {
    GUARD_READING(data->path);
    const hid_t settings = storage_settings(data->stored);
    const bool chunked = H5Pget_layout(settings) == H5D_CHUNKED && data->size > 0;
    double chunks = 0;
    const double bytes = chunked ? cache_size(data, settings, axis, scattered, &chunks) : 0;
    chunk_reader_close(data->chunks);
    data->chunks = chunked && axis == 0 && !scattered && !data->lies_elsewhere
                       ? chunk_reader_open(data->handle, settings, data->size / data->shape[0])
                       : NULL;
    /* Reopening costs as much as reading a small dataset, which HDF5's own cache holds whole. */
    if (!chunked || (bytes > 0 && bytes <= USUAL_CACHE && chunks <= USUAL_SLOTS)) {
        return true;
    }
    /* By address: the name that HDF5 gives a linked dataset may be another's in its own file. */
    hobj_ref_t address = 0;
    if (H5Rcreate(&address, data->handle, ".", H5R_OBJECT, -1) < 0) {
        return dataset_unreadable(data, why);
    }
    const hid_t file = H5Iget_file_id(data->handle);
    const hid_t access = H5Pcreate(H5P_DATASET_ACCESS);
    hdf5_release(data->handle);
    const size_t slots = (size_t)min_double(16 * chunks, 0x1p22) * 6 + 1;
    data->handle = H5Pset_chunk_cache(access, slots, (size_t)bytes, 0) < 0
                       ? -1
                       : H5Rdereference2(file, access, H5R_OBJECT, &address);
    hdf5_release(access);
    hdf5_release(file);
    return data->handle >= 0 || dataset_unreadable(data, why);
}

bool dataset_survey(const dataset *data, bool *written, failure *why) {
    GUARD_READING(data->path);
    failure cause;
    return data->size == 0 || storage_survey(data->stored, data->handle, written, &cause) ||
           FAIL_DATASET(data, why, "%s", cause.message);
}

bool dataset_check_unchanged(const dataset *data, failure *why) {
    failure cause;
    return !data->lies_elsewhere || data->stored == NULL ||
           storage_check_unchanged(data->stored, data->handle, &cause) ||
           FAIL_DATASET(data, why, "%s", cause.message);
}

bool dataset_refuse_unwritten(const dataset *data, failure *why) {
    return FAIL_DATASET(data, why,
                        "has values that were never written; write them, also if they are 0");
}

static bool check_block(const dataset *data, const region *block, bool *written, failure *why) {
    failure cause;
    const bool matters = data->must_be_written || storage_lies_elsewhere(data->stored) ||
                         storage_fill(data->stored) == FILL_NOTHING;
    return (!matters || storage_check(data->stored, data->handle, block, written, &cause) ||
            FAIL_DATASET(data, why, "%s", cause.message)) &&
           (*written || !data->must_be_written || dataset_refuse_unwritten(data, why));
}

bool dataset_read(const dataset *data, const int64_t *first, const int64_t *count, hid_t type,
                  void *out, failure *why) {
    region block = {data->rank};
    hsize_t extent[MOST_AXES] = {1};
    int64_t size = 1;
    for (int32_t axis = 0; axis < data->rank; axis++) {
        block.first[axis] = (hsize_t)first[axis];
        block.end[axis] = block.first[axis] + (hsize_t)count[axis];
        extent[axis] = (hsize_t)count[axis];
        size *= count[axis];
    }
    if (size == 0) {
        return true;
    }
    GUARD_READING(data->path);
    bool written = true;
    if (!check_block(data, &block, &written, why)) {
        return false;
    }
    if (data->chunks != NULL && size / count[0] == data->size / data->shape[0] &&
        first[0] + count[0] <= data->shape[0] &&
        chunk_reader_read(data->chunks, data->handle, first[0], count[0], type, out)) {
        return true;
    }
    /* Without a fill value, HDF5 leaves the memory as it was. */
    if (!written && type >= 0) {
        memset(out, 0, (size_t)size * H5Tget_size(type));
    }
    const hid_t space = H5Dget_space(data->handle);
    const hid_t memory_space = H5Screate_simple(max_int32(data->rank, 1), extent, NULL);
    const bool ok = (data->rank == 0 || H5Sselect_hyperslab(space, H5S_SELECT_SET, block.first,
                                                            NULL, extent, NULL) >= 0) &&
                    (type < 0 ? hdf5_read_texts(data->handle, space, size, out)
                              : hdf5_read(data->handle, type, memory_space, space, out));
    hdf5_release(memory_space);
    hdf5_release(space);
    return ok ? dataset_check_unchanged(data, why) : dataset_unreadable(data, why);
}
