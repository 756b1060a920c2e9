#include "program/import/outline/rings.h"

box ring_box(ring_view ring) {
    box area = EMPTY_BOX;
    for (int64_t i = 0; i < ring.count; i++) {
        area = box_union(area, (box){ring.vertices[i], ring.vertices[i]});
    }
    return area;
}

bool ring_end(shapes *rings, bool is_hole, failure *why) {
    return shapes_end_part(rings, is_hole ? PART_HOLE : PART_SHELL, 0, why);
}

bool ring_add(shapes *rings, ring_view ring, failure *why) {
    bool ok = true;
    for (int64_t i = 0; ok && i < ring.count; i++) {
        ok = shapes_add_vertex(rings, ring.vertices[i], why);
    }
    return ok && ring_end(rings, ring.is_hole, why);
}

bool rings_index(const shapes *rings, box_tree *edges, failure *why) {
    bool ok = true;
    for (int64_t index = 0; index < shapes_part_count(rings); index++) {
        const ring_view ring = ring_at(rings, index);
        for (int64_t i = 0; ok && i < ring.count; i++) {
            ok = edge_add(edges, ring_edge(ring, i), box_tree_count(edges));
        }
    }
    return (ok && box_tree_build(edges)) || FAIL_MEMORY(why);
}
