#include "program/import/problem.h"

#include "program/support/hash.h"

#include <stdlib.h>

/* Finds locations by their coordinates. */
typedef struct point_table {
    int32_t *slots; /* a location plus one, or 0 */
    uint64_t mask;
} point_table;

problem problem_create(void) {
    return (problem){.world = lacas_default_world()};
}

lacas_world problem_world(const problem *made) {
    lacas_world world = made->world;
    world.points = made->points.data;
    const size_t point_size = (size_t)world.dimensions * sizeof(double);
    world.point_count = (int64_t)(made->points.size / point_size);
    if (world.oracle == LACAS_ORACLE_BOXES) {
        world.boxes = made->obstacles.data;
        world.box_count = (int64_t)(made->obstacles.size / (2 * point_size));
        return world;
    }
    if (world.oracle == LACAS_ORACLE_GRID) {
        world.cells = made->obstacles.data;
        return world;
    }
    world.segments = made->obstacles.data;
    world.segment_count = (int64_t)(made->obstacles.size / sizeof(segment));
    if (world.oracle == LACAS_ORACLE_POLYGONS) {
        world.vertices = made->vertices.data;
        world.vertex_count = (int64_t)(made->vertices.size / sizeof(point));
        world.ring_offsets = made->ring_offsets.data;
        world.ring_count = (int64_t)(made->ring_offsets.size / sizeof(int64_t)) - 1;
        world.polygon_offsets = made->polygon_offsets.data;
        world.polygon_count = (int64_t)(made->polygon_offsets.size / sizeof(int64_t)) - 1;
    }
    return world;
}

int64_t problem_query_count(const problem *made) {
    return matrix_size(&made->matrix) > 0 ? matrix_size(&made->matrix)
                                          : problem_end_count(made) / 2;
}

query problem_query(const problem *made, int64_t index) {
    const int64_t sources = label_list_count(&made->matrix.sides[SOURCES]);
    const int64_t targets = label_list_count(&made->matrix.sides[TARGETS]);
    return targets > 0 ? (query){problem_end(made, index / targets),
                                 problem_end(made, sources + index % targets)}
                       : (query){problem_end(made, 2 * index), problem_end(made, 2 * index + 1)};
}

static bool is_at(const problem *made, int32_t location, const double *at) {
    const double *own =
        (const double *)made->points.data + (int64_t)location * made->world.dimensions;
    bool same = true;
    for (int32_t axis = 0; axis < made->world.dimensions; axis++) {
        same &= own[axis] == at[axis];
    }
    return same;
}

static int32_t *find_slot(const point_table *table, const problem *made, const double *at) {
    double key[LACAS_MAX_DIMENSIONS];
    for (int32_t axis = 0; axis < made->world.dimensions; axis++) {
        key[axis] = at[axis] + 0.0; /* which turns -0 into 0 */
    }
    uint64_t slot = hash_bytes(0, key, (size_t)made->world.dimensions * sizeof *key) & table->mask;
    while (table->slots[slot] != 0 && !is_at(made, table->slots[slot] - 1, at)) {
        slot = (slot + 1) & table->mask;
    }
    return &table->slots[slot];
}

bool problem_add_ends_at(problem *made, const double *ends, int64_t count, failure *why) {
    const int64_t dimensions = made->world.dimensions;
    int32_t known = (int32_t)problem_world(made).point_count;
    point_table table = {NULL, mask_covering(max_int64(2 * (known + count), 15))};
    table.slots = calloc(table.mask + 1, sizeof *table.slots);
    int64_t *indices = buffer_extend(&made->queries, count, sizeof *indices);
    bool ok = (table.slots != NULL && indices != NULL) || FAIL_MEMORY(why);
    for (int32_t i = known - 1; ok && i >= 0; i--) {
        *find_slot(&table, made, (const double *)made->points.data + i * dimensions) = i + 1;
    }
    for (int64_t i = 0; ok && i < count; i++) {
        int32_t *slot = find_slot(&table, made, ends + i * dimensions);
        if (*slot == 0) {
            ok = buffer_append(&made->points, ends + i * dimensions,
                               (size_t)dimensions * sizeof *ends) ||
                 FAIL_MEMORY(why);
            *slot = ++known;
        }
        indices[i] = *slot - 1;
    }
    free(table.slots);
    return ok && (known <= LACAS_MAX_POINTS ||
                  FAIL(why, "the world has more than %d locations", LACAS_MAX_POINTS));
}

void problem_free(problem *made) {
    buffer_free(&made->points);
    buffer_free(&made->obstacles);
    buffer_free(&made->vertices);
    buffer_free(&made->ring_offsets);
    buffer_free(&made->polygon_offsets);
    buffer_free(&made->queries);
    matrix_labels_free(&made->matrix);
    buffer_free(&made->names);
    buffer_free(&made->ids);
    attributes_free(&made->root);
    buffer_free(&made->notes);
    *made = problem_create();
}
