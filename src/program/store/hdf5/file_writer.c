#include "program/store/hdf5/file_writer.h"

#include "lacas.h"
#include "program/store/hdf5/deflate.h"
#include "solver/base/numbers.h"

#include <fcntl.h>
#include <string.h>

enum { CHUNK_BYTES = 128 << 10, MOST_CODES = 256, MOST_UNSENT = 4 << 20 };

/* HDF5 takes finished chunks from release 1.10.3 on. Before that, it runs the filters itself. */
#ifndef WRITES_CHUNKS
#define WRITES_CHUNKS H5_VERSION_GE(1, 10, 3)
#endif

static void enter_hdf5(const file_writer *writer) {
    if (writer->hdf5_mutex != NULL) {
        (void)pthread_mutex_lock(writer->hdf5_mutex);
    }
    guard_writing(writer->target.path);
    hdf5_quiet();
}

static bool leave_hdf5(const file_writer *writer, bool ok, failure *why) {
    guard_writing(NULL);
    if (!ok) {
        (void)FAIL_HDF5(why, "cannot write %s", writer->target.path);
    }
    if (writer->hdf5_mutex != NULL) {
        (void)pthread_mutex_unlock(writer->hdf5_mutex);
    }
    return ok;
}

bool file_writer_open(file_writer *writer, const char *path, file_kind kind, const attributes *list,
                      pthread_mutex_t *hdf5_mutex, failure *why) {
    static const char *const version = LACAS_VERSION;
    writer->file = -1;
    writer->kind = kind;
    writer->hdf5_mutex = hdf5_mutex;
    if (!output_begin(&writer->target, path, why)) {
        return false;
    }
    enter_hdf5(writer);
    writer->file = hdf5_create(writer->target.temporary_path, path, kind,
                               max_int32(writer->format_version, 1), why);
    const bool ok =
        writer->file < 0 || (hdf5_write_texts(writer->file, "program_version", &version, 0) &&
                             (writer->dimensions <= PLANE ||
                              hdf5_write_number(writer->file, "dimensions", writer->dimensions)) &&
                             hdf5_write_attributes(writer->file, list));
    return leave_hdf5(writer, ok, why) && writer->file >= 0;
}

growing_dataset *file_writer_declare(file_writer *writer, dataset_spec spec, bool compressed) {
    growing_dataset *data = &writer->datasets[writer->dataset_count++];
    *data = (growing_dataset){spec, -1, compressed && spec.type != VALUE_TEXT,
                              .chunk_rows = (int64_t)(CHUNK_BYTES / dataset_row_size(&spec))};
    return data;
}

static hid_t type_of(value_type type) {
    return type == VALUE_TEXT ? hdf5_text_type()
                              : H5Tcopy(type == VALUE_INTEGER ? H5T_NATIVE_INT64
                                        : type == VALUE_REAL  ? H5T_NATIVE_DOUBLE
                                                              : H5T_NATIVE_UINT8);
}

static int rank_of(const growing_dataset *data) {
    return data->spec.width > 1 ? 2 : 1;
}

static bool describe(const growing_dataset *data) {
    const char *names[MOST_CODES];
    size_t count = 0;
    while (data->spec.code_name != NULL && data->spec.code_name((int32_t)count) != NULL) {
        names[count] = data->spec.code_name((int32_t)count);
        count++;
    }
    return (count == 0 || hdf5_write_texts(data->handle, "names", names, count)) &&
           (data->spec.unit == NULL || hdf5_write_texts(data->handle, "unit", &data->spec.unit, 0));
}

static bool create(const file_writer *writer, growing_dataset *data) {
    const hsize_t width = (hsize_t)data->spec.width;
    const hid_t space =
        H5Screate_simple(rank_of(data), (hsize_t[]){0, width}, (hsize_t[]){H5S_UNLIMITED, width});
    const hid_t type = type_of(data->spec.type);
    const hid_t settings = H5Pcreate(H5P_DATASET_CREATE);
    if (H5Pset_chunk(settings, rank_of(data), (hsize_t[]){(hsize_t)data->chunk_rows, width}) >= 0 &&
        H5Pset_obj_track_times(settings, false) >= 0 &&
        (!data->compressed ||
         (H5Pset_shuffle(settings) >= 0 && H5Pset_deflate(settings, 1) >= 0))) {
        data->handle = H5Dcreate2(writer->file, data->spec.name, type, space, H5P_DEFAULT, settings,
                                  H5P_DEFAULT);
    }
    hdf5_release(settings);
    hdf5_release(type);
    hdf5_release(space);
    return data->handle >= 0 && describe(data);
}

static bool write_rows(const growing_dataset *data, const hsize_t *corner, const void *rows) {
    const hsize_t extent[] = {(hsize_t)data->rows_waiting, (hsize_t)data->spec.width};
    const hid_t space = H5Dget_space(data->handle);
    const hid_t memory_space = H5Screate_simple(rank_of(data), extent, NULL);
    const hid_t type = type_of(data->spec.type);
    const bool ok = H5Sselect_hyperslab(space, H5S_SELECT_SET, corner, NULL, extent, NULL) >= 0 &&
                    hdf5_write(data->handle, type, memory_space, space, rows) &&
                    H5Dflush(data->handle) >= 0;
    hdf5_release(type);
    hdf5_release(memory_space);
    hdf5_release(space);
    return ok;
}

static bool store(const growing_dataset *data, const buffer *chunk) {
    const hsize_t corner[] = {(hsize_t)data->rows_written, 0};
    const hsize_t shape[] = {corner[0] + (hsize_t)data->rows_waiting, (hsize_t)data->spec.width};
    if (H5Dset_extent(data->handle, shape) < 0) {
        return false;
    }
#if WRITES_CHUNKS
    if (data->spec.type != VALUE_TEXT) {
        return H5Dwrite_chunk(data->handle, H5P_DEFAULT, 0, corner, chunk->size, chunk->data) >= 0;
    }
#endif
    return write_rows(data, corner, chunk->data);
}

/* The waiting rows in the form that `store` takes. NULL when out of memory. */
static const buffer *prepare_chunk(file_writer *writer, growing_dataset *data) {
    buffer *waiting = &data->waiting;
    if (data->spec.type == VALUE_TEXT) {
        writer->packed.size = 0;
        const char **texts = buffer_extend(&writer->packed, data->rows_waiting, sizeof *texts);
        for (int64_t i = 0; texts != NULL && i < data->rows_waiting; i++) {
            texts[i] = i == 0 ? waiting->data : texts[i - 1] + strlen(texts[i - 1]) + 1;
        }
        return texts != NULL ? &writer->packed : NULL;
    }
    const size_t row_size = dataset_row_size(&data->spec);
    void *padding = buffer_extend(waiting, data->chunk_rows - data->rows_waiting, row_size);
    if (padding == NULL) {
        return NULL;
    }
    memset(padding, 0, (size_t)(data->chunk_rows - data->rows_waiting) * row_size);
    if (!data->compressed || !WRITES_CHUNKS) {
        return waiting;
    }
    /* Only a world's arrays are written seldom enough, and shrink enough, to repay the effort. */
    const compression effort = writer->kind == FILE_INSTANCES && data->spec.type != VALUE_INTEGER
                                   ? COMPRESSION_THOROUGH
                                   : COMPRESSION_QUICK;
    return deflate_chunk(waiting, row_size / (size_t)data->spec.width, effort, &writer->scratch,
                         &writer->packed)
               ? &writer->packed
               : NULL;
}

static bool flush(file_writer *writer, growing_dataset *data, failure *why) {
    if (data->handle < 0) {
        data->chunk_rows = max_int64(data->rows_waiting, 1);
    }
    const buffer *chunk = data->rows_waiting > 0 ? prepare_chunk(writer, data) : &data->waiting;
    if (chunk == NULL) {
        return FAIL_MEMORY(why);
    }
    enter_hdf5(writer);
    const bool ok = (data->handle >= 0 || create(writer, data)) &&
                    (data->rows_waiting == 0 || store(data, chunk));
    data->rows_written += data->rows_waiting;
    data->rows_waiting = 0;
    writer->unsent += chunk->size;
    data->waiting.size = 0;
    const int descriptor = ok && writer->unsent >= MOST_UNSENT ? hdf5_descriptor(writer->file) : -1;
    (void)leave_hdf5(writer, ok, why);
    if (descriptor >= 0) {
        /* The disk starts now, so the final sync has little to wait for. That reports errors. */
        (void)sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
        writer->unsent = 0;
    }
    return ok;
}

__attribute__((noinline)) static bool append_in_parts(file_writer *writer, growing_dataset *data,
                                                      const void *rows, int64_t count,
                                                      failure *why) {
    const size_t row_size =
        data->spec.type == VALUE_TEXT ? strlen(rows) + 1 : dataset_row_size(&data->spec);
    for (int64_t done = 0; done < count;) {
        const int64_t part = min_int64(count - done, data->chunk_rows - data->rows_waiting);
        if (!buffer_append(&data->waiting, (const char *)rows + (size_t)done * row_size,
                           (size_t)part * row_size)) {
            return FAIL_MEMORY(why);
        }
        done += part;
        data->rows_waiting += part;
        if (data->rows_waiting == data->chunk_rows && !flush(writer, data, why)) {
            return false;
        }
    }
    return true;
}

bool file_writer_append(file_writer *writer, growing_dataset *data, const void *rows, int64_t count,
                        failure *why) {
    buffer *waiting = &data->waiting;
    const size_t size = (size_t)count * dataset_row_size(&data->spec);
    if (data->spec.type == VALUE_TEXT || count >= data->chunk_rows - data->rows_waiting ||
        size > waiting->capacity - waiting->size) {
        return append_in_parts(writer, data, rows, count, why);
    }
    if (size > 0) {
        memcpy((char *)waiting->data + waiting->size, rows, size);
    }
    waiting->size += size;
    data->rows_waiting += count;
    return true;
}

bool file_writer_annotate(file_writer *writer, const attributes *list, failure *why) {
    enter_hdf5(writer);
    return leave_hdf5(writer, hdf5_write_attributes(writer->file, list), why);
}

bool file_writer_append_offset(file_writer *writer, growing_dataset *offsets,
                               const growing_dataset *items, failure *why) {
    const int64_t offset = items->rows_written + items->rows_waiting;
    return file_writer_append(writer, offsets, &offset, 1, why);
}

bool file_writer_publish(file_writer *writer, failure *why) {
    for (int32_t i = 0; i < writer->dataset_count; i++) {
        if (!flush(writer, &writer->datasets[i], why)) {
            return false;
        }
    }
    enter_hdf5(writer);
    bool ok = true;
    for (int32_t i = 0; ok && i < writer->dataset_count; i++) {
        ok = H5Dclose(writer->datasets[i].handle) >= 0;
        writer->datasets[i].handle = -1;
    }
    if (ok) {
        ok = H5Fclose(writer->file) >= 0;
        writer->file = -1;
    }
    return leave_hdf5(writer, ok, why) && output_publish(&writer->target, why);
}

void file_writer_close(file_writer *writer) {
    failure ignored;
    enter_hdf5(writer);
    for (int32_t i = 0; i < writer->dataset_count; i++) {
        growing_dataset *data = &writer->datasets[i];
        hdf5_release(data->handle);
        buffer_free(&data->waiting);
    }
    hdf5_release(writer->file);
    (void)leave_hdf5(writer, true, &ignored);
    buffer_free(&writer->scratch);
    buffer_free(&writer->packed);
    output_end(&writer->target);
}
