#include "program/import/outline/world_probe.h"

#include "program/import/outline/cell_rings.h"

const uint8_t *world_probe_test(world_probe *probe, const buffer *points, failure *why) {
    const bool is_new = probe->solver == NULL;
    probe->solver = is_new ? lacas_solver_create() : probe->solver;
    probe->answers.size = 0;
    uint8_t *answers = buffer_extend(&probe->answers, points_in(points) + 1, 1);
    const bool ok =
        ((probe->solver != NULL && answers != NULL) || FAIL_MEMORY(why)) &&
        (((!is_new || lacas_solver_set_world(probe->solver, &probe->world) == LACAS_OK) &&
          (points->size == 0 ||
           lacas_solver_test_points(probe->solver, points->data, points_in(points), answers) ==
               LACAS_OK)) ||
         FAIL(why, "%s", lacas_solver_message(probe->solver)));
    return ok ? answers : NULL;
}

bool world_probe_keep(world_probe *probe, buffer *points, bool is_free, failure *why) {
    const uint8_t *answers = world_probe_test(probe, points, why);
    if (answers == NULL) {
        return false;
    }
    point *all = points->data;
    size_t kept = 0;
    for (int64_t i = 0; i < points_in(points); i++) {
        all[kept] = all[i];
        kept += (answers[i] != 0) == is_free;
    }
    points->size = kept * sizeof(point);
    return true;
}

void world_probe_free(world_probe *probe) {
    lacas_solver_destroy(probe->solver);
    probe->solver = NULL;
    buffer_free(&probe->answers);
}

bool world_index_edges(const lacas_world *world, box_tree *edges, failure *why) {
    if (world->oracle == LACAS_ORACLE_GRID) {
        const grid map = grid_of(world);
        shapes rings = {0};
        const bool ok = cell_rings_trace(&map, &rings, why) && rings_index(&rings, edges, why);
        shapes_free(&rings);
        return ok;
    }
    bool ok = true;
    for (int64_t index = 0; index < world->ring_count; index++) {
        const ring_view ring = world_ring(world, index);
        for (int64_t i = 0; ok && i < ring.count; i++) {
            ok = edge_add(edges, ring_edge(ring, i), 0);
        }
    }
    return (ok && box_tree_build(edges)) || FAIL_MEMORY(why);
}
