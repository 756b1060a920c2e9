/* Triangular expansion (Bungiu and others, 2014): a cone of sight enters a triangle, and splits at
 * its apex. Cones are open, so nothing is seen straight behind a vertex. Each user has it compiled
 * with its own visitors. */
#ifndef LACAS_MESH_CONES_H
#define LACAS_MESH_CONES_H

#include "solver/mesh/place.h"

/* Looks across a half-edge, between the rays through two vertices. A ray ~v points away from v, and
 * belongs to the cone. */
typedef struct cone {
    int32_t edge;
    int32_t right, left;
} cone;

typedef struct viewer {
    const mesh *net;
    point source;
    cone *pending; /* room for one for each vertex */
    int64_t work;
} viewer;

typedef struct ray {
    point direction;
    int32_t through;
} ray;

/* Gets a half-edge out of a vertex that is seen, in the triangle from which it is seen. */
typedef void vertex_visitor(viewer *eye, int32_t edge);

/* Gets a half-edge of a triangle that a cone has entered. */
typedef void triangle_visitor(viewer *eye, int32_t edge, ray right, ray left);

static inline ray ray_through(const viewer *eye, int32_t through) {
    const point at = eye->net->vertices[through < 0 ? ~through : through];
    const point toward = {at.x - eye->source.x, at.y - eye->source.y};
    return (ray){through < 0 ? (point){-toward.x, -toward.y} : toward, through};
}

/* 1 if a point is left of a ray. `offset` leads to it from the source. */
static inline int32_t ray_side(const viewer *eye, ray line, anchor at, point offset) {
    const double left = line.direction.x * offset.y;
    const double right = line.direction.y * offset.x;
    if (__builtin_expect(
            fabs(left - right) > 0x1p-50 * (fabs(left) + fabs(right)) + eye->net->slack, 1)) {
        return left > right ? 1 : -1;
    }
    const bool reversed = line.through < 0;
    const anchor through = mesh_vertex(eye->net, reversed ? ~line.through : line.through);
    const int32_t side = mesh_turn_exactly(eye->net, anchor_at(eye->source), through, at);
    return reversed ? -side : side;
}

/* Follows a cone until it ends or splits in two. Returns how many cones are then pending. */
__attribute__((always_inline)) static inline int32_t follow_cone(viewer *eye, cone view,
                                                                 int32_t pending,
                                                                 vertex_visitor *see_vertex,
                                                                 triangle_visitor *see_triangle) {
    const half_edge *edges = eye->net->edges;
    ray right = ray_through(eye, view.right);
    ray left = ray_through(eye, view.left);
    for (int32_t edge = edges[view.edge].link; edge >= 0; eye->work++) {
        const int32_t to_right = edge_next(edge);
        const int32_t to_left = edge_previous(edge);
        const anchor apex = edge_origin(eye->net, to_left);
        const point offset = {apex.at.x - eye->source.x, apex.at.y - eye->source.y};
        if (see_triangle != NULL) {
            see_triangle(eye, edge, right, left);
        }
        const int32_t right_side = ray_side(eye, right, apex, offset);
        if (right_side < (right.through >= 0)) {
            edge = edges[to_left].link;
            continue;
        }
        const int32_t left_side = ray_side(eye, left, apex, offset);
        if (-left_side < (left.through >= 0)) {
            edge = edges[to_right].link;
            continue;
        }
        see_vertex(eye, to_left);
        eye->pending[pending] = (cone){to_left, apex.vertex, left.through};
        pending += (left_side != 0) & (edges[to_left].link >= 0);
        left = (ray){offset, apex.vertex};
        edge = right_side != 0 ? edges[to_right].link : NO_EDGE;
    }
    return pending;
}

__attribute__((always_inline)) static inline void
expand_cone(viewer *eye, cone view, vertex_visitor *see_vertex, triangle_visitor *see_triangle) {
    eye->pending[0] = view;
    for (int32_t pending = 1; pending > 0;) {
        pending--;
        pending = follow_cone(eye, eye->pending[pending], pending, see_vertex, see_triangle);
    }
}

/* The whole cone across a half-edge, from inside its triangle. */
static inline cone cone_across(const mesh *net, int32_t edge) {
    return (cone){edge, net->edges[edge].origin, net->edges[edge_next(edge)].origin};
}

/* Calls `look` for each half-edge that faces a place in one of its free triangles. */
static inline void for_each_window(viewer *eye, place from, void (*look)(viewer *, int32_t)) {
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

#endif
