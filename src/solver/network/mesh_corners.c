#include "solver/mesh/look.h"
#include "solver/network/mesh_network.h"

static void *open_eyes(const network *graph, search *task, arena *memory) {
    (void)task;
    viewer *eye = ARENA_ARRAY(memory, viewer, 1);
    return eye != NULL && viewer_create(eye, graph->source, memory) ? eye : NULL;
}

static node_list keep_tangents(const network *graph, const viewer *eye) {
    const point source = eye->source;
    int32_t *seen = eye->seen;
    int32_t kept = 0;
    for (int32_t i = 0, count = eye->seen_count; i < count; i++) {
        const int32_t corner = seen[i];
        seen[kept] = corner;
        kept += may_be_tangent(&graph->nodes[corner], source);
    }
    return (node_list){seen, kept};
}

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from) {
    mesh_look_from_corner(eyes, from, &task->timer);
    return keep_tangents(graph, eyes);
}

static node_list entrances(const network *graph, search *task, void *eyes, int32_t end) {
    viewer *eye = eyes;
    const place where = mesh_locate(graph->source, task->points[end], &task->timer);
    mesh_look_from_place(eye, where, &task->timer);
    const node_list found = keep_tangents(graph, eye);
    if (place_free_sectors(graph->source, where) <= 1) {
        return found;
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < found.count; i++) {
        eye->seen[kept] = eye->seen[i];
        kept += task->oracle.methods->sees(&task->oracle, where.at, graph->nodes[eye->seen[i]].at);
    }
    return (node_list){eye->seen, kept};
}

network *network_of_mesh_corners(const mesh *net, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, entrances};
    network *graph = network_create(&methods, net, net->corner_count, memory);
    int32_t *regions = ARENA_ARRAY(memory, int32_t, net->corner_count);
    if (regions == NULL) {
        return NULL;
    }
    for (int32_t i = 0; i < net->corner_count; i++) {
        const mesh_corner *corner = &net->corners[i];
        graph->nodes[i] = node_at_corner(corner->at, corner->first_end, corner->last_end);
        regions[i] = net->edges[corner->first | 3].region;
    }
    graph->regions = regions;
    return graph;
}

network *network_of_mesh(const mesh *net, search *task, arena *memory) {
    const arena_mark before = memory->top;
    network *graph = network_of_mesh_corners(net, memory);
    if (graph == NULL || !network_find_locations(graph, task, memory)) {
        return NULL;
    }
    if (graph->locations == NULL) {
        arena_rewind(memory, before);
        graph = network_of_mesh_locations(net, task, memory);
    }
    return graph != NULL && network_keep_fans(graph, memory) ? graph : NULL;
}
