#include "program/import/outline/dents.h"

#include "solver/geometry/predicate.h"

#include <stdlib.h>

typedef struct dent {
    int64_t edge;
    double along;
    point at;
} dent;

/* Equal points must come together, or the outline would run to another one and straight back. */
static int compare_dents(const void *first, const void *second) {
    const dent *a = first;
    const dent *b = second;
    return a->edge != b->edge     ? (a->edge > b->edge) - (a->edge < b->edge)
           : a->along != b->along ? compare_doubles(&a->along, &b->along)
                                  : compare_points(&a->at, &b->at);
}

/* Its edge is -1 if there is none. */
static dent choose_edge(const buffer *nearby, point at, double depth) {
    const box_item *edges = nearby->data;
    dent best = {-1, 0, at};
    for (size_t i = 0; i < nearby->size / sizeof *edges; i++) {
        const segment line = edge_line(&edges[i]);
        if (distance_to_line(line, at) <= depth && orientation(line.a, line.b, at) > 0) {
            depth = distance_to_line(line, at);
            best.edge = edge_name(&edges[i]);
            best.along = (at.x - line.a.x) * (line.b.x - line.a.x) +
                         (at.y - line.a.y) * (line.b.y - line.a.y);
        }
    }
    return best;
}

/* In their order along the rings. */
static bool find_dents(const shapes *rings, const buffer *points, double depth, buffer *dents,
                       failure *why) {
    box_tree edges = {0};
    buffer nearby = {0};
    bool ok = rings_index(rings, &edges, why);
    for (size_t i = 0; ok && i < points->size / sizeof(point); i++) {
        const point at = ((const point *)points->data)[i];
        ok = box_tree_find_along(&edges, (segment){at, at}, depth, &nearby) || FAIL_MEMORY(why);
        const dent next = choose_edge(&nearby, at, depth);
        ok = ok && (next.edge < 0 || buffer_append(dents, &next, sizeof next) || FAIL_MEMORY(why));
    }
    if (ok && dents->size > 0) {
        qsort(dents->data, dents->size / sizeof(dent), sizeof(dent), compare_dents);
    }
    box_tree_free(&edges);
    buffer_free(&nearby);
    return ok;
}

bool dents_make(shapes *rings, const buffer *points, double depth, failure *why) {
    buffer found = {0};
    shapes dented = {0};
    bool ok = find_dents(rings, points, depth, &found, why);
    const dent *dents = found.data;
    size_t next = 0;
    int64_t edge = 0;
    for (int64_t index = 0; ok && index < shapes_part_count(rings); index++) {
        const ring_view ring = ring_at(rings, index);
        for (int64_t i = 0; ok && i < ring.count; i++, edge++) {
            ok = shapes_add_vertex(&dented, ring.vertices[i], why);
            for (; ok && next < found.size / sizeof(dent) && dents[next].edge == edge; next++) {
                ok = (next > 0 && same_point(dents[next].at, dents[next - 1].at)) ||
                     shapes_add_vertex(&dented, dents[next].at, why);
            }
        }
        ok = ok && ring_end(&dented, ring.is_hole, why);
    }
    buffer_free(&found);
    shapes_free(rings);
    *rings = dented;
    return ok;
}
