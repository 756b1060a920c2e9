#include "program/store/hdf5/chunk_reader.h"

#include "program/store/hdf5/inflate.h"
#include "solver/base/numbers.h"

#include <stdlib.h>

/* HDF5 gives out raw chunks from release 1.10.3 on, and 2.0 changes the call. */
#define READS_CHUNKS (H5_VERSION_GE(1, 10, 3) && !H5_VERSION_GE(2, 0, 0))

enum { LARGEST_CHUNK = 4 << 20 };

/* Only one chunk is kept, so reads that jump about are left to HDF5's cache. Each step back uses up
 * credit, which steps to the very next chunk earn. */
enum { STEP_BACK_PRICE = 8, MOST_CREDIT = 4 * STEP_BACK_PRICE };

struct chunk_reader {
    hid_t type; /* one of HDF5's own */
    size_t element_size, width;
    int64_t chunk_rows;
    int64_t loaded; /* the chunk in `planes`, or -1 */
    int32_t credit;
    buffer packed, planes;
};

static bool has_filter(hid_t settings, unsigned position, H5Z_filter_t wanted, unsigned *value) {
    size_t value_count = 1;
    return H5Pget_filter2(settings, position, NULL, &value_count, value, 0, NULL, NULL) == wanted;
}

static hid_t native_type_of(hid_t handle) {
    const hid_t choices[] = {H5T_NATIVE_INT64, H5T_NATIVE_DOUBLE, H5T_NATIVE_UINT8};
    const hid_t stored = H5Dget_type(handle);
    hid_t found = -1;
    for (size_t i = 0; found < 0 && i < COUNT_OF(choices); i++) {
        found = H5Tequal(stored, choices[i]) > 0 ? choices[i] : -1;
    }
    hdf5_release(stored);
    return found;
}

chunk_reader *chunk_reader_open(hid_t handle, hid_t settings, int64_t width) {
    hsize_t chunk[H5S_MAX_RANK] = {0, 1};
    unsigned shuffled_size = 0;
    unsigned level = 0;
    if (!READS_CHUNKS || H5Pget_chunk(settings, 2, chunk) > 2 || chunk[1] != (hsize_t)width ||
        H5Pget_nfilters(settings) != 2 ||
        !has_filter(settings, 0, H5Z_FILTER_SHUFFLE, &shuffled_size) ||
        !has_filter(settings, 1, H5Z_FILTER_DEFLATE, &level)) {
        return NULL;
    }
    const hid_t type = native_type_of(handle);
    const double bytes = (double)chunk[0] * (double)width * shuffled_size;
    chunk_reader *self =
        type >= 0 && H5Tget_size(type) == shuffled_size && bytes > 0 && bytes <= LARGEST_CHUNK
            ? malloc(sizeof *self)
            : NULL;
    if (self != NULL) {
        *self =
            (chunk_reader){type, shuffled_size, (size_t)width, (int64_t)chunk[0], -1, MOST_CREDIT};
    }
    return self;
}

static bool fetch(chunk_reader *self, hid_t handle, int64_t chunk, hsize_t *size) {
#if READS_CHUNKS
    const hsize_t corner[] = {(hsize_t)(chunk * self->chunk_rows), 0};
    uint32_t skipped_filters = 0;
    self->packed.size = 0;
    return H5Dget_chunk_storage_size(handle, corner, size) >= 0 && *size > 0 &&
           *size <= 2 * LARGEST_CHUNK &&
           buffer_extend(&self->packed, 1, *size + INFLATE_SLACK) != NULL &&
           H5Dread_chunk(handle, H5P_DEFAULT, corner, &skipped_filters, self->packed.data) >= 0 &&
           skipped_filters == 0;
#else
    (void)self, (void)handle, (void)chunk, (void)size;
    return false;
#endif
}

static bool load(chunk_reader *self, hid_t handle, int64_t chunk) {
    const int32_t price = chunk < self->loaded ? STEP_BACK_PRICE : -(chunk == self->loaded + 1);
    const size_t size = (size_t)self->chunk_rows * self->width * self->element_size;
    hsize_t packed_size = 0;
    if (price > self->credit || !fetch(self, handle, chunk, &packed_size)) {
        return false;
    }
    self->credit = min_int32(self->credit - price, MOST_CREDIT);
    self->planes.size = 0;
    const bool ok =
        buffer_extend(&self->planes, 1, size + INFLATE_SLACK) != NULL &&
        inflate_chunk(self->packed.data, packed_size, self->planes.data, (uint32_t)size);
    self->loaded = ok ? chunk : -1;
    return ok;
}

bool chunk_reader_read(chunk_reader *self, hid_t handle, int64_t first, int64_t count, hid_t type,
                       void *out) {
    bool ok = type == self->type;
    for (int64_t row = first, part = 0; ok && row < first + count; row += part) {
        const int64_t at = row % self->chunk_rows;
        part = min_int64(first + count - row, self->chunk_rows - at);
        ok = row / self->chunk_rows == self->loaded || load(self, handle, row / self->chunk_rows);
        if (ok) {
            inflate_join_planes((const uint8_t *)self->planes.data + (size_t)at * self->width,
                                (size_t)self->chunk_rows * self->width, self->element_size,
                                (size_t)part * self->width,
                                (uint8_t *)out +
                                    (size_t)(row - first) * self->width * self->element_size);
        }
    }
    return ok;
}

void chunk_reader_close(chunk_reader *self) {
    if (self != NULL) {
        buffer_free(&self->packed);
        buffer_free(&self->planes);
        free(self);
    }
}
