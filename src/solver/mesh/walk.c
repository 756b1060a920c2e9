#include "solver/mesh/walk.h"

typedef enum outcome { GOES_ON, ARRIVES, IS_BLOCKED } outcome;

typedef struct walk {
    const mesh *net;
    anchor from, to;
    bool reaches_end;
    /* At a vertex: half-edges out of it, of the triangles that the step may be in. There are two if
     * it came along an edge, on either side. */
    int32_t within[2];
    int64_t work;
} walk;

static bool share_sector(const mesh *net, int32_t edge, int32_t other) {
    int32_t turning = edge;
    while (turning != other && !edge_is_fence(net, edge_previous(turning))) {
        turning = edge_anticlockwise(net, turning);
    }
    while (turning != other && edge != other && !edge_is_fence(net, edge)) {
        edge = edge_clockwise(net, edge);
    }
    return turning == other || edge == other;
}

/* Whether a waypoint that is no end of the path may use the sector with its half-edge. */
static bool admits_bend(const mesh *net, place where) {
    return (where.kind == PLACE_AT_ORIGIN && net->corner_of[where.edge] != NO_CORNER) ||
           place_free_sectors(net, where) == 1;
}

static outcome arrive(const walk *step, int32_t edge, place_kind kind) {
    return edge != NO_EDGE &&
                   (step->reaches_end || admits_bend(step->net, (place){step->to.at, edge, kind}))
               ? ARRIVES
               : IS_BLOCKED;
}

static outcome arrive_at_vertex(const walk *step) {
    return arrive(step, step->within[0], PLACE_AT_ORIGIN) == ARRIVES
               ? ARRIVES
               : arrive(step, step->within[1], PLACE_AT_ORIGIN);
}

/* Runs along a half-edge to its end, in the triangle on its left or that on its right. */
static outcome run_along(walk *step, int32_t edge, bool on_left, bool on_right) {
    const mesh *net = step->net;
    if (!on_left && !on_right) {
        return IS_BLOCKED;
    }
    const int32_t short_of_end = edge_side(net, edge_next(edge), step->to);
    if (short_of_end > 0) {
        return arrive(step, on_left ? edge : edge_twin(net, edge), PLACE_ON_EDGE);
    }
    step->within[0] = on_left ? edge_next(edge) : NO_EDGE;
    step->within[1] = on_right ? edge_twin(net, edge) : NO_EDGE;
    return short_of_end == 0 ? arrive_at_vertex(step) : GOES_ON;
}

/* From inside a triangle to the vertex at a half-edge's origin, which is on the step's line. */
static outcome reach_vertex(walk *step, int32_t edge) {
    const int32_t short_of_it = edge_side(step->net, edge, step->to);
    step->within[0] = edge;
    step->within[1] = NO_EDGE;
    return short_of_it > 0 ? ARRIVES : short_of_it == 0 ? arrive_at_vertex(step) : GOES_ON;
}

/* Crosses triangles up to a vertex. The line leaves the first between the ends of a half-edge. */
static outcome cross_triangles(walk *step, int32_t edge) {
    const mesh *net = step->net;
    for (;; step->work++) {
        const int32_t short_of_it = edge_side(net, edge, step->to);
        if (short_of_it >= 0) {
            return short_of_it > 0 ? ARRIVES : arrive(step, edge, PLACE_ON_EDGE);
        }
        const int32_t twin = net->edges[edge].link;
        if (twin < 0) {
            return IS_BLOCKED;
        }
        const int32_t side = mesh_turn(net, step->from, step->to, edge_apex(net, twin));
        if (side == 0) {
            return reach_vertex(step, edge_previous(twin));
        }
        edge = side > 0 ? edge_next(twin) : edge_previous(twin);
    }
}

/* Sets out into a triangle from its inside, or from an edge. */
static outcome leave_triangle(walk *step, int32_t edge) {
    const mesh *net = step->net;
    int32_t side = mesh_turn(net, step->from, step->to, edge_origin(net, edge));
    for (;; edge = edge_next(edge)) {
        const int32_t end_side = mesh_turn(net, step->from, step->to, edge_end(net, edge));
        if (side <= 0 && end_side > 0) {
            return side == 0 ? reach_vertex(step, edge) : cross_triangles(step, edge);
        }
        side = end_side;
    }
}

static outcome leave_edge(walk *step, int32_t edge) {
    const mesh *net = step->net;
    const int32_t side = edge_side(net, edge, step->to);
    const int32_t facing =
        side != 0 ? side : mesh_turn(net, step->from, step->to, edge_apex(net, edge));
    edge = facing > 0 ? edge : edge_twin(net, edge);
    if (side == 0) {
        return run_along(step, edge, edge_is_free(net, edge),
                         edge_is_free(net, edge_twin(net, edge)));
    }
    return edge_is_free(net, edge) ? leave_triangle(step, edge) : IS_BLOCKED;
}

/* With no triangle to be within, the step may take any free one. */
static bool may_enter(const walk *step, int32_t edge) {
    const int32_t *within = step->within;
    if (within[0] == NO_EDGE && within[1] == NO_EDGE) {
        return edge_is_free(step->net, edge);
    }
    return (within[0] != NO_EDGE && share_sector(step->net, within[0], edge)) ||
           (within[1] != NO_EDGE && share_sector(step->net, within[1], edge));
}

static outcome leave_vertex(walk *step, int32_t vertex) {
    bool is_along = false;
    const int32_t edge = mesh_edge_toward(step->net, vertex, step->to, &is_along, &step->work);
    step->work += 4;
    if (is_along) {
        return run_along(step, edge, may_enter(step, edge),
                         may_enter(step, edge_clockwise(step->net, edge)));
    }
    return may_enter(step, edge) ? cross_triangles(step, edge_next(edge)) : IS_BLOCKED;
}

/* A half-edge of the corner at a place, or NO_EDGE. */
static int32_t corner_edge(const mesh *net, place where) {
    int32_t edge = where.kind == PLACE_AT_ORIGIN ? where.edge : NO_EDGE;
    while (edge != NO_EDGE && net->corner_of[edge] == NO_CORNER) {
        edge = edge_anticlockwise(net, edge);
        edge = edge == where.edge ? NO_EDGE : edge;
    }
    return edge;
}

static outcome set_out(walk *step, place from, bool leaves_end) {
    const mesh *net = step->net;
    const int32_t sectors = place_free_sectors(net, from);
    const bool is_confined = sectors > 1 && !leaves_end;
    step->within[0] = sectors > 1 ? corner_edge(net, from) : NO_EDGE;
    if (sectors == 0 || (is_confined && step->within[0] == NO_EDGE)) {
        return IS_BLOCKED;
    }
    if (same_point(from.at, step->to.at)) {
        return sectors == 1 || step->reaches_end || step->within[0] != NO_EDGE ? ARRIVES
                                                                               : IS_BLOCKED;
    }
    step->within[0] = is_confined ? step->within[0] : NO_EDGE;
    return from.kind == PLACE_INSIDE    ? leave_triangle(step, from.edge)
           : from.kind == PLACE_ON_EDGE ? leave_edge(step, from.edge)
                                        : leave_vertex(step, net->edges[from.edge].origin);
}

bool mesh_allows(const mesh *net, place from, point to, step_ends ends, deadline *timer) {
    walk step = {net, anchor_at(from.at), anchor_at(to), ends.reaches_end, {NO_EDGE, NO_EDGE}, 2};
    outcome state = set_out(&step, from, ends.leaves_end);
    while (state == GOES_ON) {
        state = leave_vertex(&step, net->edges[max_int32(step.within[0], step.within[1])].origin);
    }
    return deadline_allows(timer, 2 * step.work) && state == ARRIVES;
}
