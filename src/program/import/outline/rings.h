/* Shapes as a plain list of rings. A shell has the solid just inside it, and a hole just outside.
 */
#ifndef LACAS_IMPORT_OUTLINE_RINGS_H
#define LACAS_IMPORT_OUTLINE_RINGS_H

#include "program/import/outline/edges.h"
#include "program/import/shapes/shapes.h"

/* Without a repeated last vertex. Valid until its shapes grow. */
typedef struct ring_view {
    const point *vertices;
    int64_t count;
    bool is_hole;
} ring_view;

static inline ring_view ring_at(const shapes *rings, int64_t index) {
    const shape_part part = shapes_part(rings, index);
    return (ring_view){shapes_vertices(rings, part), part.count - 1, part.kind == PART_HOLE};
}

static inline segment ring_edge(ring_view ring, int64_t index) {
    return (segment){ring.vertices[index], ring.vertices[index + 1 < ring.count ? index + 1 : 0]};
}

box ring_box(ring_view ring);

/* Makes a ring of the vertices since the last one. */
bool ring_end(shapes *rings, bool is_hole, failure *why);

bool ring_add(shapes *rings, ring_view ring, failure *why);

/* Adds every edge under its number along the rings, and builds the tree. */
bool rings_index(const shapes *rings, box_tree *edges, failure *why);

#endif
