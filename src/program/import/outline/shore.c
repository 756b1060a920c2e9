#include "program/import/outline/shore.h"

#include "solver/geometry/predicate.h"

#include <stdlib.h>

/* Each side of each part is a candidate, and is judged by a point beside its middle. */
typedef struct candidates {
    buffer parts, edges, middles;
    buffer neighbours, cuts; /* of one edge */
} candidates;

point left_of_edge(segment edge, point at, bool strictly) {
    const double length = distance(edge.a, edge.b);
    const point left = {(edge.a.y - edge.b.y) / length, (edge.b.x - edge.a.x) / length};
    point moved = at;
    double step = 0x1p-56 * line_magnitude(edge);
    while (length > 0 && orientation(edge.a, edge.b, moved) < strictly) {
        moved = (point){at.x + step * left.x, at.y + step * left.y};
        step *= 2;
    }
    return moved;
}

static double area_beside(segment line, point at) {
    return (line.b.x - line.a.x) * (at.y - line.a.y) - (line.b.y - line.a.y) * (at.x - line.a.x);
}

/* Sets `cuts` to the rising shares of the edge at which others meet it, with 1 last. */
static bool find_cuts(candidates *list, const box_tree *edges, segment edge) {
    const double whole = 1;
    list->cuts.size = 0;
    bool ok = box_tree_find_along(edges, edge, 0, &list->neighbours) &&
              buffer_append(&list->cuts, &whole, sizeof whole);
    const box_item *others = list->neighbours.data;
    for (size_t i = 0; ok && i < list->neighbours.size / sizeof *others; i++) {
        const double before = area_beside(edge_line(&others[i]), edge.a);
        const double after = area_beside(edge_line(&others[i]), edge.b);
        if ((before < 0 && after > 0) || (before > 0 && after < 0)) {
            const double share = before / (before - after);
            ok = !segments_meet(edge, edge_line(&others[i])) ||
                 buffer_append(&list->cuts, &share, sizeof share);
        }
    }
    if (ok) {
        qsort(list->cuts.data, list->cuts.size / sizeof whole, sizeof whole, compare_doubles);
    }
    return ok;
}

static bool add_side(candidates *list, segment edge, segment part) {
    const point middle = left_of_edge(edge, point_between(part.a, part.b, 0.5), true);
    return buffer_append(&list->parts, &part, sizeof part) &&
           buffer_append(&list->edges, &edge, sizeof edge) &&
           buffer_append(&list->middles, &middle, sizeof middle);
}

static bool add_parts(candidates *list, const box_tree *edges, segment edge) {
    bool ok = find_cuts(list, edges, edge);
    const double *cuts = list->cuts.data;
    segment part = {.b = edge.a};
    for (size_t i = 0; ok && i < list->cuts.size / sizeof *cuts; i++) {
        part = (segment){part.b, cuts[i] < 1 ? point_between(edge.a, edge.b, cuts[i]) : edge.b};
        ok = same_point(part.a, part.b) ||
             (add_side(list, edge, part) && add_side(list, (segment){edge.b, edge.a}, part));
    }
    return ok;
}

static bool keep_free_sides(shore *found, candidates *list, world_probe *probe, failure *why) {
    const uint8_t *is_free = world_probe_test(probe, &list->middles, why);
    const segment *parts = list->parts.data;
    const segment *edges = list->edges.data;
    bool ok = is_free != NULL;
    for (int64_t i = 0; ok && i < points_in(&list->middles); i++) {
        ok = !is_free[i] ||
             (edge_add(&found->parts, parts[i], box_tree_count(&found->parts)) &&
              buffer_append(&found->edges, &edges[i], sizeof(segment))) ||
             FAIL_MEMORY(why);
    }
    list->parts.size = list->edges.size = list->middles.size = 0;
    return ok;
}

bool shore_find(shore *found, const box_tree *edges, box area, world_probe *probe, failure *why) {
    enum { TESTED_AT_ONCE = 1 << 16 };
    candidates list = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < box_tree_count(edges); i++) {
        const segment edge = edge_line(box_tree_at(edges, i));
        ok = (!boxes_overlap(area, box_around(edge.a, edge.b)) || add_parts(&list, edges, edge) ||
              FAIL_MEMORY(why)) &&
             (points_in(&list.middles) < TESTED_AT_ONCE ||
              keep_free_sides(found, &list, probe, why));
    }
    ok = ok && keep_free_sides(found, &list, probe, why) &&
         (box_tree_build(&found->parts) || FAIL_MEMORY(why));
    buffer_free(&list.parts);
    buffer_free(&list.edges);
    buffer_free(&list.middles);
    buffer_free(&list.neighbours);
    buffer_free(&list.cuts);
    return ok;
}

void shore_free(shore *found) {
    box_tree_free(&found->parts);
    buffer_free(&found->edges);
}
