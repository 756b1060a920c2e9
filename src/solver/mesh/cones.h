/* Triangular expansion (Bungiu and others, 2014): a cone of sight enters a triangle, and splits at
 * its apex. Cones are open, so nothing is seen straight behind a vertex.
 *
 * Which way a cone goes cannot be predicted. So cones wait in a queue and are moved on without
 * branches, many at a time in the processor. */
#ifndef LACAS_MESH_CONES_H
#define LACAS_MESH_CONES_H

#include "solver/mesh/place.h"

/* Enters the triangle of a half-edge, between the rays through two vertices. A ray ~v points away
 * from v, and belongs to the cone. */
typedef struct cone {
    int32_t edge;
    int32_t right, left;
} cone;

/* More than that of a product of two differences, relative to it. */
#define PRODUCT_ROUNDING 0x1p-50

/* One thread's scratch for looks. */
typedef struct viewer {
    const mesh *net;
    const point *vertices; /* the mesh's, and its slack */
    double slack;
    point source;
    double rounding; /* of a product, relative to it; 0 among small whole numbers */
    cone *queue;     /* a ring */
    uint32_t mask, queued;
    int32_t
        *seen; /* for each vertex, the half-edge out of it in the triangle that it is seen from */
    int32_t seen_count;
    int64_t work;
    deadline *timer; /* once that says no, a look is cut short */
} viewer;

/* Every cone may cross every triangle, so a long look heeds the deadline as it goes. */
enum { CONES_PER_DEADLINE = 1 << 16 };

/* How many entries `seen` has. */
static inline int64_t viewer_room(const mesh *net) {
    return 2 * (int64_t)net->vertex_count + 256;
}

bool viewer_create(viewer *eye, const mesh *net, arena *memory);

void viewer_begin(viewer *eye, point source, deadline *timer);

/* The whole cone across a half-edge, from inside its triangle. */
static inline cone cone_across(const mesh *net, int32_t edge) {
    return (cone){net->edges[edge].link, net->edges[edge].origin,
                  net->edges[edge_next(edge)].origin};
}

/* It goes no farther if it begins at a fence. */
static inline void viewer_queue(viewer *eye, cone view) {
    eye->queue[eye->queued] = view;
    eye->queued += view.edge >= 0;
}

static inline void viewer_see(viewer *eye, int32_t edge) {
    eye->seen[eye->seen_count++] = edge;
}

/* A number with the sign of `orientation`, for a ray and any point. */
double ray_side_exactly(const viewer *eye, int32_t ray, anchor at);

/* The same, quickly, from a copy of the viewer that can stay in registers. */
__attribute__((always_inline)) static inline double
ray_side(const viewer *eye, const viewer *copy, int32_t ray, anchor at, bool may_reverse) {
    const point through = copy->vertices[may_reverse ? ray ^ ray >> 31 : ray];
    const double left = (through.x - copy->source.x) * (at.at.y - copy->source.y);
    const double right = (through.y - copy->source.y) * (at.at.x - copy->source.x);
    const double doubt = copy->rounding * (fabs(left) + fabs(right)) + copy->slack;
    if (__builtin_expect(fabs(left - right) < doubt, 0)) {
        return ray_side_exactly(eye, ray, at);
    }
    return may_reverse ? (left - right) * (1 | ray >> 31) : left - right;
}

/* False to follow the cone no farther. */
typedef bool cone_visitor(void *context, cone view);

/* Follows the queued cones to their ends, and shows each to `show` in every triangle that it
 * enters. Each user has this compiled with its own constants. */
__attribute__((always_inline)) static inline void viewer_expand(viewer *shared, bool may_reverse,
                                                                cone_visitor *show, void *context) {
    const half_edge *edges = shared->net->edges;
    viewer eye = *shared;
    uint32_t taken = 0;
    for (; taken != eye.queued; taken++) {
        if (__builtin_expect((taken + 1) % CONES_PER_DEADLINE == 0, 0) &&
            !deadline_allows(shared->timer, DEADLINE_PERIOD + 1)) {
            break;
        }
        const cone view = eye.queue[taken & eye.mask];
        if (show != NULL && !show(context, view)) {
            continue;
        }
        const int32_t to_left = edge_previous(view.edge);
        const int32_t right_link = edges[edge_next(view.edge)].link;
        const int32_t left_link = edges[to_left].link;
        __builtin_prefetch(edges + (right_link & ~(right_link >> 31)));
        __builtin_prefetch(edges + (left_link & ~(left_link >> 31)));
        const anchor apex = {eye.vertices[edges[to_left].origin], edges[to_left].origin};
        const double right = ray_side(shared, &eye, view.right, apex, may_reverse);
        const double left = ray_side(shared, &eye, view.left, apex, may_reverse);
        const bool is_inside = ((right > 0) | (may_reverse & (view.right < 0) & (right == 0))) &
                               ((left < 0) | (may_reverse & (view.left < 0) & (left == 0)));
        const int32_t splits = -(int32_t)is_inside;
        eye.queue[eye.queued & eye.mask] =
            (cone){right_link, view.right, view.left ^ ((view.left ^ apex.vertex) & splits)};
        eye.queued += (right > 0) & (right_link >= 0);
        eye.queue[eye.queued & eye.mask] =
            (cone){left_link, view.right ^ ((view.right ^ apex.vertex) & splits), view.left};
        eye.queued += (left < 0) & (left_link >= 0);
        eye.seen[eye.seen_count] = to_left;
        eye.seen_count += is_inside;
    }
    shared->seen_count = eye.seen_count;
    shared->work += taken;
    shared->queued = 0;
}

/* Calls `look` for each half-edge that faces a place in one of its free triangles. */
void for_each_window(viewer *eye, place from, void (*look)(viewer *eye, int32_t window));

#endif
