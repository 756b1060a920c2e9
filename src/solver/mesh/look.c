#include "solver/mesh/look.h"

bool corner_view_create(corner_view *view, const mesh *net, arena *memory) {
    *view = (corner_view){{net, .pending = ARENA_ARRAY(memory, cone, net->vertex_count + 1)},
                          ARENA_ARRAY(memory, int32_t, 2 * (int64_t)net->corner_count + 1)};
    return arena_fine(memory);
}

static inline void see_vertex(viewer *eye, int32_t edge) {
    corner_view *view = (corner_view *)eye;
    const int32_t number = eye->net->corner_of[edge];
    if (number != NO_CORNER) {
        const mesh_corner *corner = &eye->net->corners[number];
        view->seen[view->count] = number;
        view->count += orientation(corner->at, corner->first_end, eye->source) *
                           orientation(corner->at, corner->last_end, eye->source) >=
                       0;
    }
}

static void look_through(viewer *eye, cone view) {
    expand_cone(eye, view, see_vertex, NULL);
}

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
    see_vertex(eye, edge);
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
        see_vertex(eye, window);
    }
    look_through(eye, cone_across(eye->net, window));
    if (runs_through_source(eye, edge_next(window))) {
        see_along_fence(eye, edge_next(window), false);
    }
}

static void begin_look(corner_view *view, point source) {
    view->eye.source = source;
    view->eye.work = 8;
    view->count = 0;
}

void mesh_look_from_place(corner_view *view, place from, deadline *timer) {
    begin_look(view, from.at);
    for_each_window(&view->eye, from, look_through_window);
    (void)deadline_allows(timer, 2 * view->eye.work);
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
            see_vertex(eye, far);
        }
        look_through(eye, view);
        if (side <= 0) {
            return;
        }
    }
}

void mesh_look_from_corner(corner_view *view, int32_t corner, deadline *timer) {
    const mesh_corner *source = &view->eye.net->corners[corner];
    begin_look(view, source->at);
    look_along_tangents(&view->eye, source, true);
    look_along_tangents(&view->eye, source, false);
    (void)deadline_allows(timer, 2 * view->eye.work);
}
