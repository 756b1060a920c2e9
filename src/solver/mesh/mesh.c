#include "solver/mesh/mesh.h"

static crossing exact_place(const mesh *net, anchor at) {
    return at.vertex < net->first_crossing ? crossing_at(at.at)
                                           : net->crossings[at.vertex - net->first_crossing];
}

static bool has_ends(segment line, point a, point b) {
    return (same_point(line.a, a) && same_point(line.b, b)) ||
           (same_point(line.a, b) && same_point(line.b, a));
}

int32_t mesh_turn_exactly(const mesh *net, anchor a, anchor b, anchor c) {
    const bool line_is_plain = max_int32(a.vertex, b.vertex) < net->first_crossing;
    if (line_is_plain && c.vertex < net->first_crossing) {
        return orientation(a.at, b.at, c.at);
    }
    const crossing corners[] = {exact_place(net, a), exact_place(net, b), exact_place(net, c)};
    if (line_is_plain &&
        (has_ends(corners[2].first, a.at, b.at) || has_ends(corners[2].second, a.at, b.at))) {
        return 0;
    }
    return crossing_orientation(corners);
}

int32_t mesh_edge_toward(const mesh *net, int32_t vertex, anchor target, bool *points_at_it,
                         int64_t *work) {
    int32_t edge = net->leaving[vertex];
    int32_t side = edge_side(net, edge, target);
    for (;; ++*work) {
        const int32_t next = edge_anticlockwise(net, edge);
        const int32_t next_side = edge_side(net, next, target);
        if (side >= 0 && next_side < 0) {
            *points_at_it = side == 0;
            return edge;
        }
        edge = next;
        side = next_side;
    }
}
