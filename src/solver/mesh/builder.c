#include "solver/mesh/builder.h"

#include <string.h>

/* Half-edges are numbered in 32 bits. */
enum { MOST_VERTICES = INT32_MAX / 8 };

static void *enlarged(arena *memory, const void *items, int64_t used, int64_t capacity,
                      size_t item_size) {
    void *copy = arena_allocate(memory, capacity, item_size);
    if (copy != NULL && used > 0) {
        memcpy(copy, items, (size_t)used * item_size);
    }
    return copy;
}

bool builder_reserve(builder *work, int64_t vertex_count) {
    mesh *net = work->net;
    if (vertex_count <= work->vertex_capacity) {
        return true;
    }
    const int64_t wanted = max_int64(vertex_count, work->vertex_capacity * INT64_C(3) / 2);
    const int64_t capacity = vertex_count > MOST_VERTICES ? -1 : min_int64(wanted, MOST_VERTICES);
    const int64_t edges = 4 * (int64_t)net->triangle_count;
    point *vertices =
        enlarged(work->memory, net->vertices, net->vertex_count, capacity, sizeof(point));
    int32_t *leaving =
        enlarged(work->memory, net->leaving, net->vertex_count, capacity, sizeof(int32_t));
    half_edge *halves = enlarged(work->memory, net->edges, edges, 8 * capacity, sizeof(half_edge));
    int32_t *entries =
        enlarged(work->scratch, work->first_entry, edges, 8 * capacity, sizeof(int32_t));
    if (!builder_goes_on(work, net->vertex_count)) {
        return false;
    }
    net->vertices = vertices;
    net->leaving = leaving;
    net->edges = halves;
    work->first_entry = entries;
    work->vertex_capacity = (int32_t)capacity;
    return true;
}

static inline void join(mesh *net, int32_t first, int32_t second) {
    net->edges[first].link = second;
    net->edges[second].link = first;
}

/* Gives one half-edge the twin and the fences of another. */
static inline void take_over(builder *work, int32_t edge, int32_t former) {
    half_edge *edges = work->net->edges;
    const int32_t link = edges[former].link;
    edges[edge].link = link;
    if (link >= 0) {
        edges[link].link = edge;
    } else if (link != FRAME_LINK) {
        edges[~link].link = ~edge;
        work->first_entry[edge] = work->first_entry[former];
    }
}

static inline void set_origin(mesh *net, int32_t edge, int32_t vertex) {
    net->edges[edge].origin = vertex;
    net->leaving[vertex] = edge;
}

void builder_suspect(builder *work, int32_t edge) {
    if (work->suspect_count == work->suspect_capacity) {
        int32_t *grown =
            arena_grow(work->scratch, work->suspects, &work->suspect_capacity, sizeof *grown);
        if (grown == NULL) {
            return;
        }
        work->suspects = grown;
    }
    work->suspects[work->suspect_count++] = edge;
}

/* A new triangle with `apex`, on a half-edge of an old one. Returns its copy of that half-edge. */
static inline int32_t add_triangle(builder *work, int32_t former, int32_t from, int32_t to,
                                   int32_t apex) {
    mesh *net = work->net;
    const int32_t edge = 4 * net->triangle_count++;
    set_origin(net, edge, from);
    set_origin(net, edge + 1, to);
    set_origin(net, edge + 2, apex);
    take_over(work, edge, former);
    builder_suspect(work, edge);
    return edge;
}

void builder_split_triangle(builder *work, int32_t edge, int32_t vertex) {
    mesh *net = work->net;
    const int32_t next = edge_next(edge);
    const int32_t previous = edge_previous(edge);
    const int32_t apex = net->edges[previous].origin;
    const int32_t second = add_triangle(work, next, net->edges[next].origin, apex, vertex);
    const int32_t third = add_triangle(work, previous, apex, net->edges[edge].origin, vertex);
    net->edges[previous].origin = vertex;
    join(net, next, second + 2);
    join(net, second + 1, third + 2);
    join(net, third + 1, previous);
    builder_suspect(work, edge);
}

/* Shortens a half-edge to end at the vertex. Returns the half-edge that takes over the rest. */
static int32_t split_side(builder *work, int32_t edge, int32_t vertex) {
    mesh *net = work->net;
    const int32_t next = edge_next(edge);
    const int32_t added = add_triangle(work, next, net->edges[next].origin,
                                       net->edges[edge_previous(edge)].origin, vertex);
    net->edges[next].origin = vertex;
    join(net, next, added + 1);
    builder_suspect(work, edge_previous(edge));
    return added + 2;
}

void builder_split_edge(builder *work, int32_t edge, int32_t vertex) {
    mesh *net = work->net;
    const int32_t twin = edge_twin(net, edge);
    const bool fenced = edge_is_fence(net, edge);
    const int32_t rest = split_side(work, edge, vertex);
    const int32_t twin_rest = split_side(work, twin, vertex);
    const int32_t pairs[] = {edge, twin_rest, twin, rest};
    for (int32_t i = 0; i < 4; i++) {
        net->edges[pairs[i]].link = fenced ? ~pairs[i ^ 1] : pairs[i ^ 1];
        work->first_entry[pairs[i]] = fenced ? work->first_entry[edge] : 0;
    }
}

bool builder_can_flip(const builder *work, int32_t edge) {
    const mesh *net = work->net;
    const anchor near = edge_apex(net, edge);
    const anchor far = edge_apex(net, edge_twin(net, edge));
    return mesh_turn(net, near, far, edge_origin(net, edge)) < 0 &&
           mesh_turn(net, near, far, edge_end(net, edge)) > 0;
}

void builder_flip(builder *work, int32_t edge) {
    mesh *net = work->net;
    const int32_t twin = net->edges[edge].link;
    const int32_t previous = edge_previous(edge);
    const int32_t twin_previous = edge_previous(twin);
    net->leaving[net->edges[edge].origin] = edge_next(twin);
    net->leaving[net->edges[twin].origin] = edge_next(edge);
    net->edges[edge].origin = net->edges[twin_previous].origin;
    net->edges[twin].origin = net->edges[previous].origin;
    take_over(work, edge, twin_previous);
    take_over(work, twin, previous);
    join(net, previous, twin_previous);
}

static inline point offset_from(point at, point centre, double scale) {
    return (point){(at.x - centre.x) * scale, (at.y - centre.y) * scale};
}

/* Whether the vertex beyond an edge is surely in the circle of its triangle. Each such flip lowers
 * the triangulation's lift onto a paraboloid, so they come to an end. */
static inline bool is_encircled(const builder *work, int32_t edge, int32_t twin) {
    const mesh *net = work->net;
    const point far = edge_apex(net, twin).at;
    const point a = offset_from(edge_origin(net, edge).at, far, work->scale);
    const point b = offset_from(edge_origin(net, twin).at, far, work->scale);
    const point c = offset_from(edge_apex(net, edge).at, far, work->scale);
    const double lift_a = a.x * a.x + a.y * a.y;
    const double lift_b = b.x * b.x + b.y * b.y;
    const double lift_c = c.x * c.x + c.y * c.y;
    const double volume = lift_a * (b.x * c.y - b.y * c.x) + lift_b * (c.x * a.y - c.y * a.x) +
                          lift_c * (a.x * b.y - a.y * b.x);
    return volume > 0x1p-47 * (lift_a * (lift_b + lift_c) + lift_b * lift_c) + 0x1p-900;
}

void builder_settle(builder *work, bool round_apex) {
    const mesh *net = work->net;
    const bool has_crossings = net->vertex_count > net->first_crossing;
    int64_t flips = 0;
    while (work->suspect_count > 0) {
        const int32_t edge = work->suspects[--work->suspect_count];
        const int32_t twin = net->edges[edge].link;
        if (twin < 0 || !is_encircled(work, edge, twin) ||
            (has_crossings && !builder_can_flip(work, edge))) {
            continue;
        }
        builder_flip(work, edge);
        builder_suspect(work, edge);
        builder_suspect(work, edge_next(twin));
        if (!round_apex) {
            builder_suspect(work, twin);
            builder_suspect(work, edge_next(edge));
        }
        if (++flips % 64 == 0 && !builder_goes_on(work, 512)) {
            work->suspect_count = 0;
        }
    }
}
