#include "solver/mesh/look.h"

/* Sees the first vertex along a fence at which it does not go straight on. The half-edge leaves
 * the nearest vertex, and the fence is on its triangle's right or left, as the source sees it. */
static void see_along_fence(viewer *eye, int32_t edge, bool is_on_right) {
    const mesh *net = eye->net;
    while (net->corner_of[edge] == NO_CORNER) {
        const anchor vertex = edge_origin(net, edge);
        while (!edge_is_fence(net, is_on_right ? edge : edge_previous(edge))) {
            edge = is_on_right ? edge_clockwise(net, edge) : edge_anticlockwise(net, edge);
        }
        edge = is_on_right ? edge_next(edge) : edge_previous(edge);
        eye->work += 2;
        if (mesh_turn(net, anchor_at(eye->source), vertex, edge_origin(net, edge)) != 0) {
            return;
        }
    }
    viewer_see(eye, edge);
}

static bool runs_through_source(const viewer *eye, int32_t edge) {
    return edge_is_fence(eye->net, edge) && edge_side(eye->net, edge, anchor_at(eye->source)) == 0;
}

/* A window's right end is its own to see, and the left one is the next window's, if there is one.
 */
static void look_through_window(viewer *eye, int32_t window) {
    if (runs_through_source(eye, edge_previous(window))) {
        see_along_fence(eye, window, true);
    } else {
        viewer_see(eye, window);
    }
    viewer_queue(eye, cone_across(eye->net, window));
    if (runs_through_source(eye, edge_next(window))) {
        see_along_fence(eye, edge_next(window), false);
    }
}

static void keep_corners(viewer *eye) {
    const int32_t *corner_of = eye->net->corner_of;
    int32_t *seen = eye->seen;
    int32_t kept = 0;
    for (int32_t i = 0, count = eye->seen_count; i < count; i++) {
        const int32_t corner = corner_of[seen[i]];
        seen[kept] = corner;
        kept += corner != NO_CORNER;
    }
    eye->seen_count = kept;
    (void)deadline_allows(eye->timer, eye->work);
}

void mesh_look_from_place(viewer *eye, place from, deadline *timer) {
    viewer_begin(eye, from.at, timer);
    for_each_window(eye, from, look_through_window);
    viewer_expand(eye, false, NULL, NULL);
    keep_corners(eye);
}

/* The tangents that begin at one of a corner's fences, and end straight opposite the other. */
static void look_along_tangents(viewer *eye, const mesh_corner *corner, bool anticlockwise) {
    const mesh *net = eye->net;
    const int32_t other =
        net->edges[anticlockwise ? edge_previous(corner->last) : edge_next(corner->first)].origin;
    int32_t edge = anticlockwise ? corner->first : corner->last;
    see_along_fence(eye, anticlockwise ? edge_next(edge) : edge_previous(edge), anticlockwise);
    for (;; edge = anticlockwise ? edge_anticlockwise(net, edge) : edge_clockwise(net, edge)) {
        const int32_t far = anticlockwise ? edge_previous(edge) : edge_next(edge);
        const int32_t side =
            (anticlockwise ? 1 : -1) *
            mesh_turn(net, anchor_at(corner->at), mesh_vertex(net, other), edge_origin(net, far));
        cone view = cone_across(net, edge_next(edge));
        if (side < 0) {
            *(anticlockwise ? &view.left : &view.right) = ~other;
        } else {
            viewer_see(eye, far);
        }
        viewer_queue(eye, view);
        if (side <= 0) {
            return;
        }
    }
}

void mesh_aim_from_corner(viewer *eye, int32_t corner, int32_t side, deadline *timer) {
    const mesh_corner *source = &eye->net->corners[corner];
    viewer_begin(eye, source->at, timer);
    if (side >= 0) {
        look_along_tangents(eye, source, true);
    }
    if (side <= 0) {
        look_along_tangents(eye, source, false);
    }
}

void mesh_look_from_corner(viewer *eye, int32_t corner, int32_t side, deadline *timer) {
    mesh_aim_from_corner(eye, corner, side, timer);
    viewer_expand(eye, true, NULL, NULL);
    keep_corners(eye);
}
