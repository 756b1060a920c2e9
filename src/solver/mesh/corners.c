/* The last stage: the free sectors of more than half a turn. */
#include "solver/mesh/builder.h"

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

/* The half-edge whose triangle ends the sector that another's begins. */
static int32_t end_of_sector(const mesh *net, int32_t edge) {
    while (!edge_is_fence(net, edge_previous(edge))) {
        edge = edge_anticlockwise(net, edge);
    }
    return edge;
}

/* Lists the half-edges at which free sectors begin. Returns their number. */
static int32_t list_sectors(const mesh *net, int32_t *firsts) {
    int32_t count = 0;
    for (int32_t triangle = 0; triangle < net->triangle_count; triangle++) {
        for (int32_t edge = 4 * triangle; edge < 4 * triangle + 3; edge++) {
            const int32_t link = net->edges[edge].link;
            firsts[count] = edge;
            count += (link < 0) & (link != FRAME_LINK) & edge_is_free(net, edge);
        }
    }
    return count;
}

static void add_corner(const builder *work, int32_t first, int32_t last) {
    mesh *net = work->net;
    const int32_t beyond = edge_anticlockwise(net, last);
    net->corners[net->corner_count] = (mesh_corner){
        edge_origin(net, first).at, exact_end(work, first), exact_end(work, beyond), first, last};
    int32_t edge = first;
    do {
        net->corner_of[edge] = net->corner_count;
        edge = edge_anticlockwise(net, edge);
    } while (edge != beyond);
    net->corner_count++;
}

/* They are numbered in the order of their vertices, so that neighbours lie together. */
bool builder_find_corners(builder *work) {
    mesh *net = work->net;
    int32_t *firsts = ARENA_ARRAY(work->scratch, int32_t, 3 * (int64_t)net->triangle_count + 1);
    int32_t(*sectors)[2] = arena_filled(work->scratch, net->vertex_count, sizeof *sectors, 0xff);
    if (!builder_goes_on(work, net->triangle_count)) {
        return false;
    }
    int32_t total = 0;
    for (int32_t i = list_sectors(net, firsts) - 1; i >= 0 && builder_goes_on(work, 8); i--) {
        const int32_t first = firsts[i];
        const int32_t last = end_of_sector(net, first);
        const int32_t vertex = net->edges[first].origin;
        if (vertex < net->first_crossing && (edge_anticlockwise(net, last) == first ||
                                             edge_side(net, first, edge_apex(net, last)) < 0)) {
            sectors[vertex][0] = first;
            sectors[vertex][1] = last;
            total++;
        }
    }
    net->corners = ARENA_ARRAY(work->memory, mesh_corner, total);
    net->corner_of =
        arena_filled(work->memory, 4 * (int64_t)net->triangle_count, sizeof(int32_t), 0xff);
    for (int32_t vertex = 0; vertex < net->first_crossing && builder_goes_on(work, 4); vertex++) {
        if (sectors[vertex][0] != NO_EDGE) {
            add_corner(work, sectors[vertex][0], sectors[vertex][1]);
        }
    }
    return builder_goes_on(work, 0);
}
