/* A plane with solid polygons and walls, which a path may touch. */
#include "solver/mesh/walk.h"
#include "solver/network/mesh_network.h"
#include "solver/network/workspace.h"
#include "solver/worlds/polygons/band.h"
#include "solver/worlds/polygons/shapes.h"

static const char *field_problem(const lacas_world *world, bool chosen) {
    if (world->vertex_count < 0 || world->ring_count < 0 || world->polygon_count < 0) {
        return NEGATIVE_COUNT;
    }
    if ((world->vertex_count > 0 && world->vertices == NULL) ||
        (world->ring_count > 0 && world->ring_offsets == NULL) ||
        (world->polygon_count > 0 && world->polygon_offsets == NULL)) {
        return MISSING_ARRAY;
    }
    return chosen || (world->vertex_count | world->ring_count | world->polygon_count) == 0
               ? NULL
               : UNUSED_OBSTACLES;
}

static bool is_too_large(const lacas_world *world) {
    return max_int64(world->ring_count, world->polygon_count) > LACAS_MAX_VERTICES ||
           world->segment_count > LACAS_MAX_VERTICES ||
           world->vertex_count > LACAS_MAX_VERTICES - 2 * world->segment_count;
}

static bool divides(const int64_t *offsets, int64_t count, int64_t total, deadline *timer) {
    bool rises = count == 0 ? total == 0 : offsets[0] == 0 && offsets[count] == total;
    for (int64_t i = 0; rises && i < count && deadline_allows(timer, 1); i++) {
        rises = offsets[i] <= offsets[i + 1];
    }
    return rises;
}

static lacas_reason find_defect(const lacas_world *world, const kernels *vectors, deadline *timer) {
    if (!divides(world->ring_offsets, world->ring_count, world->vertex_count, timer) ||
        !divides(world->polygon_offsets, world->polygon_count, world->ring_count, timer)) {
        return LACAS_REASON_BAD_OFFSETS;
    }
    box bounds = EMPTY_BOX;
    const lacas_reason defect =
        world_measure(world->vertices, world->vertex_count, LACAS_REASON_VERTEX_NOT_FINITE, &bounds,
                      vectors, timer);
    return defect != LACAS_REASON_FINISHED
               ? defect
               : world_measure(world->segments, 2 * world->segment_count,
                               LACAS_REASON_SEGMENT_NOT_FINITE, &bounds, vectors, timer);
}

static void *build_mesh(search *task, arena *memory) {
    const shape_list all = {NULL, shape_count(&task->world->description)};
    const mesh_request request = {.reach = task->world->bounds, .is_reused = true};
    return (void *)shapes_mesh(task, all, request, memory);
}

static const mesh *open_mesh(search *task) {
    return search_share(task, PART_MESH, build_mesh);
}

static const void *open_index(search *task) {
    return open_mesh(task);
}

static bool sees(oracle *self, const double *source, const double *target) {
    const point from = plane_point(source);
    const point to = plane_point(target);
    const step_ends ends = {oracle_is_at_end(self, from), oracle_is_at_end(self, to)};
    return mesh_allows(self->index, mesh_locate(self->index, from, self->timer), to, ends,
                       self->timer);
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    const place source = mesh_locate(self->index, self->points[from], self->timer);
    for (int32_t i = 0; i < count && deadline_allows(self->timer, 0); i++) {
        const step_ends ends = {oracle_is_end(self, from), oracle_is_end(self, to[i])};
        allowed[i] = mesh_allows(self->index, source, self->points[to[i]], ends, self->timer);
    }
}

static void *build_network(search *task, arena *memory) {
    return network_of_mesh(task->oracle.index, task, memory);
}

static network *open_network(search *task, lacas_index index) {
    (void)index;
    return search_share(task, PART_NETWORK, build_network);
}

const world_kind polygons_kind = {
    .field_problem = field_problem,
    .is_too_large = is_too_large,
    .find_defect = find_defect,
    .open_index = open_index,
    .oracle = {sees, decide},
    .prove = prove_among_solids,
    .prove_apart = prove_in_band,
    .open_network = open_network,
    .takes_added_ends = true,
    .open_step_network = open_mesh_steps,
    .open_mesh = open_mesh,
};
