#include "solver/mesh/cones.h"

/* A look begins with a cone for each neighbour of its source at most, and each vertex splits one.
 */
bool viewer_create(viewer *eye, const mesh *net, arena *memory) {
    *eye = (viewer){net, net->vertices, net->slack,
                    .mask = (uint32_t)mask_covering(2 * (int64_t)net->vertex_count)};
    eye->queue = ARENA_ARRAY(memory, cone, (int64_t)eye->mask + 1);
    eye->seen = ARENA_ARRAY(memory, int32_t, viewer_room(net));
    return arena_fine(memory);
}

void viewer_begin(viewer *eye, point source, deadline *timer) {
    eye->timer = timer;
    eye->source = source;
    eye->rounding = eye->net->is_whole && is_whole_point(source) ? 0 : PRODUCT_ROUNDING;
    eye->seen_count = 0;
    eye->work = 8;
}

double ray_side_exactly(const viewer *eye, int32_t ray, anchor at) {
    const anchor through = mesh_vertex(eye->net, ray < 0 ? ~ray : ray);
    return (ray < 0 ? -1 : 1) * mesh_turn_exactly(eye->net, anchor_at(eye->source), through, at);
}

void for_each_window(viewer *eye, place from, void (*look)(viewer *eye, int32_t window)) {
    const mesh *net = eye->net;
    int32_t edge = from.edge;
    do {
        if (edge_is_free(net, edge)) {
            look(eye, edge_next(edge));
            if (from.kind == PLACE_ON_EDGE) {
                look(eye, edge_previous(edge));
            }
        }
        edge = from.kind == PLACE_INSIDE    ? edge_next(edge)
               : from.kind == PLACE_ON_EDGE ? edge_twin(net, edge)
                                            : edge_anticlockwise(net, edge);
    } while (edge != from.edge);
}
