/* The datasets of an instance file that describe its worlds. */
#ifndef LACAS_STORE_INSTANCES_WORLD_TABLES_H
#define LACAS_STORE_INSTANCES_WORLD_TABLES_H

#include "program/store/hdf5/column.h"
#include "program/store/hdf5/matrix.h"

/* Rows that are shared out among the worlds. */
typedef struct ragged_table {
    matrix items;
    column offsets;
    int64_t offset_base; /* 1 if the offsets count from 1 */
    int64_t most;        /* in one world */
} ragged_table;

/* Zero-initialise it. */
typedef struct world_tables {
    ragged_table points, segments;
    column grids;
    matrix grid_shapes;
    buffer grid_extents; /* a grid_extent for each world */
    int64_t count;
    bool assumed_rows;
} world_tables;

typedef struct span {
    int64_t first, count;
} span;

typedef struct grid_extent {
    int64_t first, height, width;
} grid_extent;

/* Where one world's data lies. */
typedef struct world_extent {
    span points, segments;
    grid_extent grid;
} world_extent;

bool world_tables_open(world_tables *tables, hid_t group, const char *path, array_order order,
                       failure *why);

/* `expected` says how many worlds from this one on will be wanted. */
bool world_tables_locate(world_tables *tables, int64_t world, int64_t expected,
                         world_extent *extent, failure *why);

void world_tables_close(world_tables *tables);

#endif
