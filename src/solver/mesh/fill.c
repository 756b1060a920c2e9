/* The last stages: which triangles are solid, and where the corners are. */
#include "solver/mesh/builder.h"

/* The owners that hold the triangle where a flood stands. */
typedef struct holders {
    uint8_t *holds; /* by owner */
    int32_t count;
} holders;

static void cross_edge(const builder *work, holders *inside, int32_t edge) {
    int32_t entry = edge_is_fence(work->net, edge) ? work->first_entry[edge] : -1;
    for (; entry >= 0; entry = work->entries[entry].next) {
        const int32_t owner = work->obstacles->fences[work->entries[entry].fence].owner;
        if (owner != NO_OWNER) {
            inside->holds[owner] ^= 1;
            inside->count += inside->holds[owner] ? 1 : -1;
        }
    }
}

static int32_t edge_on_frame(const mesh *net) {
    int32_t edge = 0;
    while ((edge & 3) == 3 || net->edges[edge].link != FRAME_LINK) {
        edge++;
    }
    return edge;
}

/* Joins the triangles that no fences separate. `stack` has room for all. */
static bool number_regions(builder *work, int32_t *stack) {
    half_edge *edges = work->net->edges;
    for (int32_t i = 0; i < work->net->triangle_count; i++) {
        edges[4 * i + 3].region = NO_EDGE;
    }
    for (int32_t region = 0; region < work->net->triangle_count; region++) {
        int32_t count = edges[4 * region + 3].region == NO_EDGE;
        edges[4 * region + 3].region = count > 0 ? region : edges[4 * region + 3].region;
        for (stack[0] = 4 * region; count > 0;) {
            const int32_t first = stack[--count] & ~3;
            for (int32_t edge = first; edge < first + 3; edge++) {
                const int32_t twin = edges[edge].link;
                if (twin >= 0 && edges[twin | 3].region == NO_EDGE) {
                    edges[twin | 3].region = region;
                    stack[count++] = twin;
                }
            }
        }
    }
    return builder_goes_on(work, 4 * (int64_t)work->net->triangle_count);
}

/* A depth-first flood from the frame. It leaves each triangle by the edge that it came in by, which
 * undoes that crossing. */
bool builder_fill(builder *work) {
    mesh *net = work->net;
    const outline *obstacles = work->obstacles;
    holders inside = {ARENA_ARRAY(work->scratch, uint8_t, obstacles->owner_count), 0};
    int32_t *entries = arena_filled(work->scratch, net->triangle_count, sizeof(int32_t), 0xff);
    if (entries == NULL) {
        return false;
    }
    for (int32_t i = 0; i < obstacles->owner_count; i++) {
        inside.count += inside.holds[i] = obstacles->is_unbounded[i];
    }
    const int32_t first = edge_on_frame(net);
    entries[first / 4] = first;
    net->edges[first | 3].is_solid = net->is_solid_outside = inside.count > 0;
    for (int32_t edge = edge_next(first); edge != first; edge = edge_next(edge)) {
        const int32_t twin = edge_twin(net, edge);
        if (entries[edge / 4] == edge) {
            cross_edge(work, &inside, edge);
            edge = twin;
        } else if (net->edges[edge].link != FRAME_LINK && entries[twin / 4] == NO_EDGE) {
            cross_edge(work, &inside, edge);
            entries[twin / 4] = twin;
            net->edges[twin | 3].is_solid = inside.count > 0;
            edge = twin;
            if (!deadline_allows(work->timer, 8)) {
                return false;
            }
        }
    }
    return number_regions(work, entries);
}

/* A point in the direction of a fence's half-edge whose coordinates are not rounded. */
static point exact_end(const builder *work, int32_t edge) {
    const mesh *net = work->net;
    const anchor end = edge_end(net, edge);
    if (end.vertex < net->first_crossing) {
        return end.at;
    }
    const fence whole = work->obstacles->fences[work->entries[work->first_entry[edge]].fence];
    const point to = work->obstacles->points[whole.to];
    return edge_side(net, edge_previous(edge), anchor_at(to)) > 0
               ? to
               : work->obstacles->points[whole.from];
}

/* Notes the free sector that begins at a half-edge, if it is a corner. */
static void try_sector(const builder *work, int32_t first) {
    mesh *net = work->net;
    int32_t last = first;
    while (!edge_is_fence(net, edge_previous(last))) {
        last = edge_anticlockwise(net, last);
    }
    const int32_t beyond = edge_anticlockwise(net, last);
    if (beyond != first && edge_side(net, first, edge_apex(net, last)) >= 0) {
        return;
    }
    net->corners[net->corner_count] = (mesh_corner){
        edge_origin(net, first).at, exact_end(work, first), exact_end(work, beyond), first, last};
    int32_t edge = first;
    do {
        net->corner_of[edge] = net->corner_count;
        edge = edge_anticlockwise(net, edge);
    } while (edge != beyond);
    net->corner_count++;
}

bool builder_find_corners(builder *work) {
    mesh *net = work->net;
    net->corners = ARENA_ARRAY(work->memory, mesh_corner, net->first_crossing);
    net->corner_of =
        arena_filled(work->memory, 4 * (int64_t)net->triangle_count, sizeof(int32_t), 0xff);
    for (int32_t vertex = FRAME_VERTICES; vertex < net->first_crossing && builder_goes_on(work, 16);
         vertex++) {
        for (int32_t edge = net->leaving[vertex]; edge != NO_EDGE;) {
            if (edge_is_fence(net, edge) && edge_is_free(net, edge)) {
                try_sector(work, edge);
            }
            edge = edge_anticlockwise(net, edge);
            edge = edge == net->leaving[vertex] ? NO_EDGE : edge;
        }
    }
    return builder_goes_on(work, 0);
}
