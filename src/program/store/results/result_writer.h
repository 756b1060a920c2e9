/* Writes a results file as a stream of rows. It appears at its path only when whole. */
#ifndef LACAS_STORE_RESULTS_RESULT_WRITER_H
#define LACAS_STORE_RESULTS_RESULT_WRITER_H

#include "program/store/results/result_row.h"
#include "program/support/failure.h"

#include <pthread.h>

typedef struct result_writer result_writer;

/* NULL on failure. Replaces a file at `path` in the end. If other threads use HDF5 meanwhile, pass
 * the mutex they hold for it: the writer takes it around its own calls, and compresses outside. */
result_writer *result_writer_open(const char *path, const result_file_info *info,
                                  pthread_mutex_t *hdf5_mutex, failure *why);

/* Rows come in the order of their instances. */
bool result_writer_add(result_writer *writer, const result_row *row, failure *why);

/* Adds root attributes that were not known when the file was opened. */
bool result_writer_annotate(result_writer *writer, const attributes *list, failure *why);

/* Syncs the file and moves it into place. */
bool result_writer_publish(result_writer *writer, failure *why);

/* Accepts NULL. Removes the temporary file if it was not published. */
void result_writer_close(result_writer *writer);

#endif
