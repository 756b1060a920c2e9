/* Asks a world of polygons or cells where its edges are, and which points are free. */
#ifndef LACAS_IMPORT_OUTLINE_WORLD_PROBE_H
#define LACAS_IMPORT_OUTLINE_WORLD_PROBE_H

#include "lacas.h"
#include "program/import/outline/rings.h"

/* Start with the world, whose arrays must not change meanwhile. */
typedef struct world_probe {
    lacas_world world;
    lacas_solver *solver;
    buffer answers;
} world_probe;

/* For each point, whether a path could end there. Valid until the next call; NULL on failure. */
const uint8_t *world_probe_test(world_probe *probe, const buffer *points, failure *why);

/* Leaves in `points` only those that are free, or only the others. */
bool world_probe_keep(world_probe *probe, buffer *points, bool is_free, failure *why);

void world_probe_free(world_probe *probe);

/* Adds the edges of the rings or of the blocked cells to a tree, and builds it. */
bool world_index_edges(const lacas_world *world, box_tree *edges, failure *why);

static inline ring_view world_ring(const lacas_world *world, int64_t index) {
    const int64_t first = world->ring_offsets[index];
    const int64_t count = world->ring_offsets[index + 1] - first;
    return (ring_view){count > 0 ? (const point *)world->vertices + first : NULL, count, false};
}

static inline int64_t points_in(const buffer *points) {
    return (int64_t)(points->size / sizeof(point));
}

#endif
