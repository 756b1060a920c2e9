/* Reads one group of ragged columns into a window of rows. */
#ifndef LACAS_STORE_RESULTS_RAGGED_READER_H
#define LACAS_STORE_RESULTS_RAGGED_READER_H

#include "program/store/hdf5/column.h"
#include "program/store/results/result_columns.h"

/* Consecutive rows of a results file. */
typedef struct row_window {
    result_row *rows;
    int64_t first, count;
} row_window;

/* Zero-initialise it. One that was never opened reads nothing. */
typedef struct ragged_reader {
    const ragged_group *group;
    int32_t dimensions;
    column offsets;
    dataset data[MOST_IN_GROUP]; /* those that are wanted */
    buffer items[MOST_IN_GROUP];
    int64_t first_item; /* of the window */
} ragged_reader;

/* Opens the offsets, and the columns that `parts` asks for. */
bool ragged_reader_open(ragged_reader *reader, const ragged_group *group, hid_t file,
                        const char *path, const result_file_info *info, uint32_t parts,
                        failure *why);

/* Sets the rows' lengths, and shortens the window to what fits a budget of memory. */
bool ragged_reader_measure(ragged_reader *reader, row_window *window, failure *why);

/* Points the measured rows at their items. */
bool ragged_reader_load(ragged_reader *reader, const row_window *window, failure *why);

void ragged_reader_close(ragged_reader *reader);

static inline hid_t result_memory_type(value_type type) {
    return type == VALUE_INTEGER ? H5T_NATIVE_INT64
           : type == VALUE_REAL  ? H5T_NATIVE_DOUBLE
                                 : H5T_NATIVE_UINT8;
}

#endif
