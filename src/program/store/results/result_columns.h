/* The columns of a results file. Files and CSV follow these tables. */
#ifndef LACAS_STORE_RESULTS_RESULT_COLUMNS_H
#define LACAS_STORE_RESULTS_RESULT_COLUMNS_H

#include "program/store/hdf5/dataset_spec.h"
#include "program/store/results/result_row.h"

#include <string.h>

/* In each table, what a search gives comes first, and then the labels. */
enum { SOLVED_SCALARS = 13, SCALAR_COLUMNS = 15 };
enum { SOLVED_GROUPS = 2, RAGGED_GROUPS = 4, MOST_IN_GROUP = 3 };

/* `offset` is that of the value in a result_row, or for a ragged column of its pointer. */
typedef struct result_column {
    dataset_spec spec;
    size_t offset;
    uint32_t part; /* the flags under which it is read and written; 0 for always */
} result_column;

/* Ragged columns that share their offsets. None is read without those before it. */
typedef struct ragged_group {
    const char *offsets_name;
    size_t length_offset;
    int32_t count;
    result_column columns[MOST_IN_GROUP];
} ragged_group;

extern const result_column scalar_columns[SCALAR_COLUMNS];
extern const ragged_group ragged_groups[RAGGED_GROUPS];

/* The flags of the parts that a file holds. */
uint32_t result_file_parts(const result_file_info *info);

/* Only the points of paths are wider than a list. */
static inline dataset_spec result_spec(const result_column *any, int32_t dimensions) {
    return any->spec.width > 1 ? dataset_in_space(any->spec, dimensions) : any->spec;
}

static inline bool result_has(uint32_t parts, const result_column *any) {
    return (parts & any->part) == any->part;
}

/* A spreadsheet would round the fingerprint, and it tells a reader nothing. */
static inline bool result_is_exported(const result_column *scalar) {
    return scalar->offset != offsetof(result_row, fingerprint);
}

/* Takes the first id off a list. NULL if it is empty or not known. */
static inline const char *id_list_take(id_list *ids) {
    if (ids->size == 0) {
        return NULL;
    }
    const char *id = ids->text;
    const int64_t size = (int64_t)strlen(id) + 1;
    *ids = (id_list){id + size, ids->size - size};
    return size > 1 ? id : NULL;
}

/* Copy a scalar to and from its stored form, of dataset_row_size bytes. */
static inline void result_get(const result_row *row, const result_column *scalar, void *stored) {
    const char *field = (const char *)row + scalar->offset;
    if (scalar->spec.type == VALUE_BYTE) {
        int32_t code = 0;
        memcpy(&code, field, sizeof code);
        *(uint8_t *)stored = (uint8_t)code;
    } else {
        memcpy(stored, field, 8);
    }
}

static inline void result_set(result_row *row, const result_column *scalar, const void *stored) {
    char *field = (char *)row + scalar->offset;
    if (scalar->spec.type == VALUE_BYTE) {
        const int32_t code = *(const uint8_t *)stored;
        memcpy(field, &code, sizeof code);
    } else {
        memcpy(field, stored, 8);
    }
}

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
