#include "program/store/instances/world_tables.h"

#include "solver/base/numbers.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_GRIDS = 100000000 };

static bool has_offsets(const ragged_table *table) {
    return dataset_exists(&table->offsets.data);
}

static int64_t worlds_in(const ragged_table *table) {
    return has_offsets(table) ? table->offsets.data.size - 1 : max_int64(table->items.layers, 1);
}

static bool too_many(const ragged_table *table, int64_t count, failure *why) {
    return FAIL_DATASET(&table->items.data, why,
                        "has %" PRId64 " rows in one world; the limit is %" PRId64, count,
                        table->most);
}

static bool check_ends(ragged_table *table, failure *why) {
    const dataset *offsets = &table->offsets.data;
    const int64_t rows = table->items.rows;
    const int64_t worlds = max_int64(worlds_in(table), 1);
    if ((rows + worlds - 1) / worlds > table->most) {
        return too_many(table, (rows + worlds - 1) / worlds, why);
    }
    if (!has_offsets(table)) {
        return true;
    }
    if (offsets->size == 0 ||
        (table->items.layers > 0 && table->items.layers != worlds_in(table))) {
        return FAIL_DATASET(offsets, why, "must have one entry more than there are worlds");
    }
    int64_t last = 0;
    if (!column_index(&table->offsets, offsets->size - 1, 1, &last, why) ||
        !column_index(&table->offsets, 0, 1, &table->offset_base, why)) {
        return false;
    }
    if ((table->offset_base != 0 && table->offset_base != 1) || last - table->offset_base != rows) {
        return FAIL_DATASET(offsets, why,
                            "must run from 0 to %" PRId64 ", the number of rows that it shares "
                            "out, but runs from %" PRId64 " to %" PRId64,
                            rows, table->offset_base, last);
    }
    return true;
}

static bool check_segment_worlds(const world_tables *tables, failure *why) {
    const ragged_table *segments = &tables->segments;
    if (worlds_in(segments) == tables->count ||
        (segments->items.rows == 0 && !has_offsets(segments))) {
        return true;
    }
    if (!has_offsets(segments) && segments->items.layers == 0) {
        return FAIL(why,
                    "%s: dataset 'segment_offsets' is missing, and 'points' has %" PRId64 " worlds",
                    segments->items.data.path, tables->count);
    }
    return FAIL_DATASET(has_offsets(segments) ? &segments->offsets.data : &segments->items.data,
                        why, "describes %" PRId64 " worlds, but 'points' has %" PRId64,
                        worlds_in(segments), tables->count);
}

static bool is_side(double length) {
    return length >= 0 && length <= LACAS_MAX_GRID_SIDE && length == floor(length);
}

static bool list_grids(world_tables *tables, const double *shapes, failure *why) {
    grid_extent *extents = buffer_extend(&tables->grid_extents, tables->count, sizeof *extents);
    int64_t cells = 0;
    for (int64_t i = 0; extents != NULL && i < tables->count; i++) {
        const double height = shapes[2 * i];
        const double width = shapes[2 * i + 1];
        if (!is_side(height) || !is_side(width) || height * width > LACAS_MAX_CELLS) {
            return FAIL_DATASET(&tables->grid_shapes.data, why,
                                "gives world %" PRId64 " %g by %g cells; the "
                                "limits are %d a side and %d in all",
                                i, height, width, LACAS_MAX_GRID_SIDE, LACAS_MAX_CELLS);
        }
        extents[i] = (grid_extent){cells, (int64_t)height, (int64_t)width};
        cells += extents[i].height * extents[i].width;
    }
    return extents == NULL
               ? FAIL_MEMORY(why)
               : column_require_length(&tables->grids, cells, "as 'grid_shapes' says", why);
}

static bool check_grids(world_tables *tables, failure *why) {
    matrix *shapes = &tables->grid_shapes;
    if (!dataset_exists(&tables->grids.data)) {
        return !dataset_exists(&shapes->data) ||
               FAIL(why, "%s: dataset 'grids' is missing", shapes->data.path);
    }
    if (tables->segments.items.rows > 0) {
        return FAIL_DATASET(&tables->grids.data, why, "cannot be used together with 'segments'");
    }
    if (shapes->rows != tables->count || shapes->layers > 0 || shapes->rows > MOST_GRIDS) {
        return dataset_wrong_shape(&shapes->data, "[worlds, 2], for up to 100 million worlds", why);
    }
    buffer values = {0};
    const bool ok =
        (buffer_extend(&values, shapes->rows, 2 * sizeof(double)) != NULL || FAIL_MEMORY(why)) &&
        matrix_read(shapes, 0, shapes->rows, values.data, why) &&
        list_grids(tables, values.data, why);
    buffer_free(&values);
    return ok;
}

bool world_tables_open(world_tables *tables, hid_t group, const char *path, array_order order,
                       failure *why) {
    ragged_table *points = &tables->points;
    ragged_table *segments = &tables->segments;
    matrix *const matrices[] = {&points->items, &segments->items, &tables->grid_shapes};
    points->most = LACAS_MAX_POINTS;
    segments->most = LACAS_MAX_SEGMENTS;
    if (!matrix_open(&points->items, group, path, "points", 2, REQUIRED, why) ||
        !matrix_open(&segments->items, group, path, "segments", 4, OPTIONAL, why) ||
        !column_open(&points->offsets, group, path, "point_offsets", OPTIONAL, why) ||
        !column_open(&segments->offsets, group, path, "segment_offsets", OPTIONAL, why) ||
        !column_open(&tables->grids, group, path, "grids", OPTIONAL, why) ||
        !matrix_open(&tables->grid_shapes, group, path, "grid_shapes", 2,
                     dataset_exists(&tables->grids.data) ? REQUIRED : OPTIONAL, why) ||
        !matrix_settle(matrices, COUNT_OF(matrices), order, &tables->assumed_rows, why)) {
        return false;
    }
    tables->count = worlds_in(points);
    return check_ends(points, why) && check_ends(segments, why) &&
           check_segment_worlds(tables, why) && check_grids(tables, why);
}

static bool locate(ragged_table *table, int64_t world, int64_t expected, span *rows, failure *why) {
    const matrix *items = &table->items;
    const int64_t per_layer = items->rows / max_int64(items->layers, 1);
    *rows = (span){world * per_layer, per_layer};
    if (!has_offsets(table)) {
        return true;
    }
    int64_t first = 0;
    int64_t end = 0;
    if (!column_index(&table->offsets, world, expected + 1, &first, why) ||
        !column_index(&table->offsets, world + 1, expected, &end, why)) {
        return false;
    }
    const span given = {first - table->offset_base, end - first};
    const char *fault =
        first == NOT_AN_INDEX || end == NOT_AN_INDEX ? "holds no valid whole number"
        : given.first < 0 || given.count < 0         ? "goes backwards"
        : given.first + given.count > items->rows    ? "points past the last row"
        : items->layers > 0 && (given.first != rows->first || given.count != rows->count)
            ? "disagrees with the stack of worlds"
            : NULL;
    if (fault != NULL) {
        return FAIL_DATASET(&table->offsets.data, why, "%s at entries %" PRId64 " and %" PRId64,
                            fault, world, world + 1);
    }
    *rows = given;
    return given.count <= table->most || too_many(table, given.count, why);
}

bool world_tables_locate(world_tables *tables, int64_t world, int64_t expected,
                         world_extent *extent, failure *why) {
    const grid_extent *grids = tables->grid_extents.data;
    extent->grid = grids != NULL ? grids[world] : (grid_extent){0};
    return locate(&tables->points, world, expected, &extent->points, why) &&
           locate(&tables->segments, world, expected, &extent->segments, why);
}

void world_tables_close(world_tables *tables) {
    matrix_close(&tables->points.items);
    matrix_close(&tables->segments.items);
    matrix_close(&tables->grid_shapes);
    column_close(&tables->points.offsets);
    column_close(&tables->segments.offsets);
    column_close(&tables->grids);
    buffer_free(&tables->grid_extents);
}
