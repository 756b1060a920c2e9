/* A triangulation of a box in which every edge of the obstacles is an edge, called a fence. Each
 * triangle is then all solid or all free. Once built, it is only read. */
#ifndef LACAS_MESH_MESH_H
#define LACAS_MESH_MESH_H

#include "solver/geometry/crossing.h"
#include "solver/geometry/predicate.h"

enum { NO_EDGE = -1, NO_CORNER = -1, NO_VERTEX_NUMBER = -1, FRAME_LINK = INT32_MIN };

/* The box's corners are the first vertices. */
enum { FRAME_VERTICES = 4 };

/* Triangle t has the half-edges 4t, 4t + 1 and 4t + 2, anticlockwise. Entry 4t + 3 describes the
 * triangle itself. */
typedef union half_edge {
    struct {
        int32_t origin;
        int32_t link; /* its twin; ~twin at a fence; FRAME_LINK on the box */
    };
    struct {
        int32_t is_solid;
        int32_t region; /* the same for triangles that no fences separate */
    };
} half_edge;

/* A point for exact tests: a vertex, whose coordinates are rounded if it is a crossing, or any
 * other. */
typedef struct anchor {
    point at;
    int32_t vertex;
} anchor;

/* A free sector of more than half a turn: the only place where a shortest path bends. It runs
 * anticlockwise, from the triangle of one half-edge to that of another. */
typedef struct mesh_corner {
    point at;
    point first_end, last_end; /* points along its two fences, in exact coordinates */
    int32_t first, last;
} mesh_corner;

/* A raster with a nearby half-edge for each cell. */
typedef struct mesh_hints {
    const int32_t *edges;
    point low, scale;
    int32_t columns, rows;
} mesh_hints;

typedef struct mesh {
    point *vertices;
    int32_t *leaving; /* a half-edge out of each vertex; NO_EDGE for a repeated one */
    int32_t vertex_count;
    int32_t first_crossing; /* vertices from this one on are where fences cross */
    crossing *crossings;
    double slack; /* how far their rounding can move a determinant */
    half_edge *edges;
    int32_t triangle_count;
    mesh_corner *corners;
    int32_t corner_count;
    int32_t *corner_of; /* by half-edge: the corner at its origin that holds its triangle */
    mesh_hints hints;
    box frame;
    bool is_solid_outside;
    bool is_whole; /* its coordinates are whole numbers, so near that their products are exact */
} mesh;

/* By arithmetic, since a branch here would go either way at random. */
static inline int32_t edge_next(int32_t edge) {
    return edge + 1 - 3 * (edge >> 1 & 1);
}

static inline int32_t edge_previous(int32_t edge) {
    return edge - 1 + 3 * ((edge & 3) == 0);
}

static inline bool edge_is_fence(const mesh *net, int32_t edge) {
    return net->edges[edge].link < 0;
}

/* Not on the frame. */
static inline int32_t edge_twin(const mesh *net, int32_t edge) {
    const int32_t link = net->edges[edge].link;
    return link < 0 ? ~link : link;
}

/* Whether its triangle is. */
static inline bool edge_is_free(const mesh *net, int32_t edge) {
    return !net->edges[edge | 3].is_solid;
}

/* The neighbouring half-edges out of the same vertex. */
static inline int32_t edge_anticlockwise(const mesh *net, int32_t edge) {
    return edge_twin(net, edge_previous(edge));
}

static inline int32_t edge_clockwise(const mesh *net, int32_t edge) {
    return edge_next(edge_twin(net, edge));
}

static inline bool is_whole_point(point at) {
    return fabs(at.x) + fabs(at.y) < 0x1p24 && at.x == (int32_t)at.x && at.y == (int32_t)at.y;
}

/* Only such a point can be located. */
static inline bool mesh_holds(const mesh *net, point at) {
    const box area = net->frame;
    return at.x > area.low.x && at.x < area.high.x && at.y > area.low.y && at.y < area.high.y;
}

static inline double box_magnitude(box area) {
    return max_double(max_double(fabs(area.low.x), fabs(area.low.y)),
                      max_double(fabs(area.high.x), fabs(area.high.y)));
}

static inline anchor anchor_at(point at) {
    return (anchor){at, NO_VERTEX_NUMBER};
}

static inline anchor mesh_vertex(const mesh *net, int32_t vertex) {
    return (anchor){net->vertices[vertex], vertex};
}

/* The three vertices of a half-edge's triangle. */
static inline anchor edge_origin(const mesh *net, int32_t edge) {
    return mesh_vertex(net, net->edges[edge].origin);
}

static inline anchor edge_end(const mesh *net, int32_t edge) {
    return edge_origin(net, edge_next(edge));
}

static inline anchor edge_apex(const mesh *net, int32_t edge) {
    return edge_origin(net, edge_previous(edge));
}

int32_t mesh_turn_exactly(const mesh *net, anchor a, anchor b, anchor c);

/* `orientation`, exact also for crossings. */
static inline int32_t mesh_turn(const mesh *net, anchor a, anchor b, anchor c) {
    const double left = (b.at.x - a.at.x) * (c.at.y - a.at.y);
    const double right = (b.at.y - a.at.y) * (c.at.x - a.at.x);
    if (fabs(left - right) > 0x1p-50 * (fabs(left) + fabs(right)) + net->slack) {
        return left > right ? 1 : -1;
    }
    return mesh_turn_exactly(net, a, b, c);
}

/* 1 if a point is on the side of the half-edge's triangle. */
static inline int32_t edge_side(const mesh *net, int32_t edge, anchor at) {
    return mesh_turn(net, edge_origin(net, edge), edge_end(net, edge), at);
}

/* The half-edge out of a vertex that points at a target, or else is the last before it,
 * anticlockwise. Adds its steps to `work`. */
int32_t mesh_edge_toward(const mesh *net, int32_t vertex, anchor target, bool *points_at_it,
                         int64_t *work);

#endif
