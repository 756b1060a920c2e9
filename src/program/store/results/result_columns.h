/* The columns of a results file. Files, the journal and CSV all follow these tables. */
#ifndef LACAS_STORE_RESULTS_RESULT_COLUMNS_H
#define LACAS_STORE_RESULTS_RESULT_COLUMNS_H

#include "program/store/hdf5/dataset_spec.h"
#include "program/store/results/result_row.h"

#include <string.h>

enum { SCALAR_COLUMNS = 13, RAGGED_GROUPS = 2, MOST_IN_GROUP = 3 };

/* `offset` is that of the value in a result_row, or for a ragged column of its pointer. */
typedef struct result_column {
    dataset_spec spec;
    size_t offset;
} result_column;

/* Ragged columns that share their offsets. */
typedef struct ragged_group {
    const char *offsets_name;
    size_t length_offset;
    int32_t count;
    result_column columns[MOST_IN_GROUP];
} ragged_group;

extern const result_column scalar_columns[SCALAR_COLUMNS];
extern const ragged_group ragged_groups[RAGGED_GROUPS];

/* Copy a scalar to and from its stored form, of dataset_row_size bytes. */
void result_get(const result_row *row, const result_column *scalar, void *stored);
void result_set(result_row *row, const result_column *scalar, const void *stored);

static inline int64_t result_length(const result_row *row, const ragged_group *group) {
    return *(const int64_t *)((const char *)row + group->length_offset);
}

static inline void result_set_length(result_row *row, const ragged_group *group, int64_t length) {
    *(int64_t *)((char *)row + group->length_offset) = length;
}

static inline const void *result_items(const result_row *row, const result_column *ragged) {
    const void *items = NULL;
    memcpy(&items, (const char *)row + ragged->offset, sizeof items);
    return items;
}

static inline void result_set_items(result_row *row, const result_column *ragged,
                                    const void *items) {
    memcpy((char *)row + ragged->offset, &items, sizeof items);
}

#endif
