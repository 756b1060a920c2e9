/* The datasets of an instance file that describe its worlds, as the kinds declare them. */
#ifndef LACAS_STORE_INSTANCES_WORLD_TABLES_H
#define LACAS_STORE_INSTANCES_WORLD_TABLES_H

#include "program/store/instances/world_table.h"
#include "program/worlds/kinds.h"

enum {
    MOST_OWN_TABLES = 1 + MOST_OBSTACLE_ARRAYS,
    MOST_TABLES = 1 + KIND_COUNT * MOST_OBSTACLE_ARRAYS
};

/* Zero-initialise it. */
typedef struct world_tables {
    world_table all[MOST_TABLES]; /* the locations and every kind's arrays, also absent ones */
    int32_t table_count;
    int32_t dimensions; /* set it before opening */
    const stored_kind *kind;
    world_table *own[MOST_OWN_TABLES]; /* as kind_array numbers them */
    int32_t own_count;
    int64_t count; /* of worlds */
    bool assumed_rows;
} world_tables;

/* Where one world's data lies, in each of its own tables. */
typedef struct world_extent {
    table_extent parts[MOST_OWN_TABLES];
} world_extent;

/* Whether a kind's names count in this group. Beside the datasets of version 1, a name as common as
 * `vertices` may hold anything. */
bool world_tables_claim(hid_t group, const stored_kind *kind);

bool world_tables_open(world_tables *tables, hid_t group, const char *path, array_order order,
                       failure *why);

/* In the whole file, as world_array_count counts. */
int64_t world_tables_total(const world_tables *tables, int32_t own);

/* `expected` says how many worlds from this one on will be wanted. */
bool world_tables_locate(world_tables *tables, int64_t world, int64_t expected,
                         world_extent *extent, failure *why);

bool world_tables_check_offsets(world_tables *tables, int64_t world, failure *why);

void world_tables_close(world_tables *tables);

#endif
