/* A dataset read as a list: [N], [1, N], [N, 1], or a scalar. */
#ifndef LACAS_STORE_HDF5_COLUMN_H
#define LACAS_STORE_HDF5_COLUMN_H

#include "program/store/hdf5/dataset.h"

/* What column_index gives for a fraction, a missing value or a huge one. */
#define NOT_AN_INDEX (INT64_MIN / 2)

/* Zero-initialise it. */
typedef struct column {
    dataset data;
    int32_t axis;
    buffer window; /* of column_index */
    int64_t window_first, window_count;
} column;

bool column_open(column *list, hid_t group, const char *path, const char *name, presence needed,
                 failure *why);

/* The second half of column_open, for a list whose `data` is open. */
bool column_accept_numbers(column *list, failure *why);

/* For column_read_flags. */
bool column_open_flags(column *list, hid_t group, const char *path, const char *name,
                       presence needed, failure *why);

/* Stands in for a dataset that the file lacks, with the one value of an attribute. */
void column_of_value(column *list, const char *path, const char *name, double value);

bool column_open_texts(column *list, hid_t group, const char *path, const char *name, failure *why);

/* Fails unless the list is absent or has this length, which `reason` explains. */
bool column_require_length(const column *list, int64_t length, const char *reason, failure *why);

/* `type` and `out` are as in dataset_read. */
bool column_read(const column *list, int64_t first, int64_t count, hid_t type, void *out,
                 failure *why);

/* The slow part of column_index. */
bool column_move_window(column *list, int64_t row, int64_t expected, failure *why);

/* One whole number. `expected` says how many from there on will be wanted. */
static inline bool column_index(column *list, int64_t row, int64_t expected, int64_t *value,
                                failure *why) {
    if ((row < list->window_first || row >= list->window_first + list->window_count) &&
        !column_move_window(list, row, expected, why)) {
        return false;
    }
    *value = ((const int64_t *)list->window.data)[row - list->window_first];
    return true;
}

/* Cells as 0 or non-zero, from any type of number. Missing ones are non-zero. */
bool column_read_flags(const column *list, int64_t first, int64_t count, uint8_t *out,
                       failure *why);

/* Looks through the first `count` cells for a missing one. */
bool column_find_missing_flags(const column *list, int64_t count, bool *found, failure *why);

void column_close(column *list);

#endif
