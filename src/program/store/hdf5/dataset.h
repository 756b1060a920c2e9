/* An open HDF5 dataset, with the wrappings of Octave, MATLAB and netCDF taken off. */
#ifndef LACAS_STORE_HDF5_DATASET_H
#define LACAS_STORE_HDF5_DATASET_H

#include "program/store/hdf5/chunk_reader.h"
#include "program/store/hdf5/storage.h"

enum { MOST_AXES = 3 };

/* Zero-initialise it. `name` stays NULL for a dataset that the file lacks. */
typedef struct dataset {
    hid_t handle;
    const char *path; /* these two are borrowed, for messages */
    const char *name;
    int32_t rank; /* 0 for a scalar */
    H5T_class_t type_class;
    size_t type_size;
    int64_t shape[MOST_AXES];
    int64_t size; /* elements */
    data_storage *stored;
    chunk_reader *chunks; /* optional */
    value_coding coding;
    double range_first, range_step;
    bool is_range;            /* Octave's first:step:last, which has no stored elements */
    bool lies_elsewhere;      /* it is linked, virtual or external */
    bool column_major_writer; /* it bears the marks of Octave or MATLAB */
    bool is_reinterpreted;    /* netCDF's conventions apply to it, or are why it counts as absent */
    bool must_be_written;     /* set it to make reading fail on a part that never was */
} dataset;

typedef enum presence { OPTIONAL, REQUIRED } presence;

bool dataset_open(dataset *data, hid_t group, const char *path, const char *name, presence needed,
                  failure *why);

static inline bool dataset_exists(const dataset *data) {
    return data->name != NULL;
}

/* Reopens it with a cache that holds the chunks around one position along an axis, and more
 * if reads will be `scattered`. */
bool dataset_prepare_reading(dataset *data, int32_t axis, bool scattered, failure *why);

/* Fails with "PATH: dataset 'NAME' " and the rest. */
void dataset_complain(const dataset *data, failure *why, const char *format, ...) PRINTF_LIKE(3);

#define FAIL_DATASET(...) (dataset_complain(__VA_ARGS__), failure_false())

/* Fails with the cause of the HDF5 call that has just failed. */
bool dataset_unreadable(const dataset *data, failure *why);

/* Fails with its shape and what was expected instead. */
bool dataset_wrong_shape(const dataset *data, const char *expected, failure *why);

bool dataset_require_numbers(const dataset *data, failure *why);

/* See storage_survey. */
bool dataset_survey(const dataset *data, bool *written, failure *why);

/* Fails if it lies elsewhere, and a file that it was last read from has been written meanwhile. */
bool dataset_check_unchanged(const dataset *data, failure *why);

bool dataset_refuse_unwritten(const dataset *data, failure *why);

/* Reads a block of stored values, not decoded, in the file's order, converted to `type`. With a
 * negative type, `out` is a buffer to which strings are appended. */
bool dataset_read(const dataset *data, const int64_t *first, const int64_t *count, hid_t type,
                  void *out, failure *why);

void dataset_close(dataset *data);

#endif
