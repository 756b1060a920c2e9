#include "program/import/problem_rings.h"

#include "program/import/problem_polygons.h"

static bool index_holes(const shapes *rings, box_tree *holes) {
    bool ok = true;
    for (int64_t i = 0; ok && i < shapes_part_count(rings); i++) {
        const ring_view ring = ring_at(rings, i);
        ok = !ring.is_hole || box_tree_add(holes, (box){*ring.vertices, *ring.vertices}, i);
    }
    return ok && box_tree_build(holes);
}

static bool is_alone(ring_view ring, const box_tree *holes) {
    return !ring.is_hole && !box_tree_has(holes, ring_box(ring));
}

/* A ring that surely has no hole is a polygon of its own. The others make one polygon, in which
 * their number around a point settles what is solid, so none has to be matched with its shell. */
bool problem_set_rings(problem *made, const shapes *rings, bool is_enclosed, failure *why) {
    box_tree holes = {0};
    bool ok = (index_holes(rings, &holes) || FAIL_MEMORY(why)) &&
              problem_start_polygons(made, why) &&
              (!is_enclosed || problem_add_ring(made, NULL, 0, why));
    for (int64_t i = 0; ok && i < shapes_part_count(rings); i++) {
        const ring_view ring = ring_at(rings, i);
        ok = is_alone(ring, &holes) || problem_add_ring(made, ring.vertices, ring.count, why);
    }
    ok = ok && problem_end_polygon(made, why);
    for (int64_t i = 0; ok && i < shapes_part_count(rings); i++) {
        const ring_view ring = ring_at(rings, i);
        ok = !is_alone(ring, &holes) || (problem_add_ring(made, ring.vertices, ring.count, why) &&
                                         problem_end_polygon(made, why));
    }
    box_tree_free(&holes);
    return ok;
}
