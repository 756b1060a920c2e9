/* Writes an HDF5 file whose datasets all grow at their ends, a chunk at a time. */
#ifndef LACAS_STORE_HDF5_FILE_WRITER_H
#define LACAS_STORE_HDF5_FILE_WRITER_H

#include "program/store/hdf5/dataset_spec.h"
#include "program/store/hdf5/hdf5_file.h"
#include "program/support/output.h"

#include <pthread.h>

enum { MOST_DATASETS = 32 };

typedef struct growing_dataset {
    dataset_spec spec;
    hid_t handle; /* negative until its first chunk is written */
    bool compressed;
    int64_t rows_written;
    int64_t rows_waiting;
    int64_t chunk_rows;
    buffer waiting;
} growing_dataset;

/* Zero-initialise it. */
typedef struct file_writer {
    output_file target;
    hid_t file;
    int32_t format_version;      /* set it before opening, if 1 will not do */
    int32_t dimensions;          /* likewise, for more than two */
    pthread_mutex_t *hdf5_mutex; /* optional */
    growing_dataset datasets[MOST_DATASETS];
    int32_t dataset_count;
    file_kind kind;
    buffer scratch, packed;
    size_t unsent; /* bytes that the disk has not been asked to take yet */
} file_writer;

bool file_writer_open(file_writer *writer, const char *path, file_kind kind, const attributes *list,
                      pthread_mutex_t *hdf5_mutex, failure *why);

growing_dataset *file_writer_declare(file_writer *writer, dataset_spec spec, bool compressed);

/* For VALUE_TEXT, `rows` is one string. */
bool file_writer_append(file_writer *writer, growing_dataset *data, const void *rows, int64_t count,
                        failure *why);

/* Adds those root attributes that the file does not have yet. */
bool file_writer_annotate(file_writer *writer, const attributes *list, failure *why);

/* Appends the number of rows that another dataset has so far. */
bool file_writer_append_offset(file_writer *writer, growing_dataset *offsets,
                               const growing_dataset *items, failure *why);

/* Writes what is waiting, syncs the file and moves it into place. */
bool file_writer_publish(file_writer *writer, failure *why);

void file_writer_close(file_writer *writer);

#endif
