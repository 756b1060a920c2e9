#include "program/import/problem_polygons.h"

static bool add_offset(buffer *offsets, int64_t offset, failure *why) {
    return buffer_append(offsets, &offset, sizeof offset) || FAIL_MEMORY(why);
}

static bool has_room(const problem *made, int64_t more_vertices, failure *why) {
    const lacas_world world = problem_world(made);
    return world.vertex_count + 2 * world.segment_count + more_vertices <= LACAS_MAX_VERTICES ||
           FAIL(why, "the polygons and walls have more than %d vertices", LACAS_MAX_VERTICES);
}

bool problem_start_polygons(problem *made, failure *why) {
    made->world = lacas_default_world();
    made->world.oracle = LACAS_ORACLE_POLYGONS;
    made->obstacles.size = made->vertices.size = 0;
    made->ring_offsets.size = made->polygon_offsets.size = 0;
    return add_offset(&made->ring_offsets, 0, why) && add_offset(&made->polygon_offsets, 0, why);
}

bool problem_add_ring(problem *made, const point *vertices, int64_t count, failure *why) {
    count -= count > 1 && same_point(vertices[0], vertices[count - 1]);
    return has_room(made, count, why) &&
           (count == 0 || buffer_append(&made->vertices, vertices, (size_t)count * sizeof(point)) ||
            FAIL_MEMORY(why)) &&
           add_offset(&made->ring_offsets, problem_world(made).vertex_count, why);
}

bool problem_end_polygon(problem *made, failure *why) {
    const lacas_world world = problem_world(made);
    return world.polygon_offsets[world.polygon_count] == world.ring_count ||
           add_offset(&made->polygon_offsets, world.ring_count, why);
}

bool problem_add_walls(problem *made, const point *vertices, int64_t count, failure *why) {
    bool ok = has_room(made, 2 * (count - 1), why);
    for (int64_t i = 1; ok && i < count; i++) {
        const segment wall = {vertices[i - 1], vertices[i]};
        ok = same_point(wall.a, wall.b) || buffer_append(&made->obstacles, &wall, sizeof wall) ||
             FAIL_MEMORY(why);
    }
    return ok;
}
