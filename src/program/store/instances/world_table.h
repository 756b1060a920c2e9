/* One array of all the worlds in an open instance file. */
#ifndef LACAS_STORE_INSTANCES_WORLD_TABLE_H
#define LACAS_STORE_INSTANCES_WORLD_TABLE_H

#include "program/store/hdf5/column.h"
#include "program/store/hdf5/matrix.h"
#include "program/worlds/world_array.h"

/* Zero-initialise it. With offsets, the items are the matrix and the offsets the list. With
 * shapes, the cells are the list and the shapes the matrix. A parent has no matrix: its items are
 * the list of the table that follows it in memory. */
typedef struct world_table {
    const world_array *array;
    const struct table_form *form;
    int32_t width; /* of a row of its items */
    matrix numbers;
    column list;
    int64_t offset_base; /* 1 if the offsets count from 1 */
    buffer extents;      /* with shapes: a table_extent for each world */
} world_table;

/* Where one world's items lie. */
typedef struct table_extent {
    int64_t first;
    array_shape shape;
} table_extent;

/* The code for one array_division. */
typedef struct table_form {
    /* Leaves the matrix to be settled. */
    bool (*open)(world_table *table, hid_t group, const char *path, presence needed, failure *why);
    const dataset *(*items)(const world_table *table);
    bool (*check)(world_table *table, int64_t worlds, failure *why);
    /* `expected` says how many worlds from this one on will be wanted. */
    bool (*locate)(world_table *table, int64_t world, int64_t expected, table_extent *extent,
                   failure *why);
    /* A parent's items are read for one world at a time, and with a NULL `out` only checked. */
    bool (*read)(world_table *table, int64_t first, int64_t count, void *out, failure *why);
    /* Extends a hash over the size and some of the items. */
    bool (*sample)(world_table *table, uint64_t *hash, failure *why);
} table_form;

extern const table_form offset_form, shape_form, nested_form;

/* Checks that the list runs from 0 or 1 over so many `things`, and sets `offset_base`. */
bool offset_table_check_span(world_table *table, int64_t count, const char *things, failure *why);

/* The number of worlds that a table with offsets describes. */
int64_t offset_table_worlds(const world_table *table);

#endif
