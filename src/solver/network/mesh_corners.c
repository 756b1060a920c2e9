#include "solver/mesh/look.h"
#include "solver/network/mesh_network.h"

static void *open_eyes(const network *graph, search *task, arena *memory) {
    (void)task;
    corner_view *view = ARENA_ARRAY(memory, corner_view, 1);
    return view != NULL && corner_view_create(view, graph->source, memory) ? view : NULL;
}

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from) {
    (void)graph;
    corner_view *view = eyes;
    mesh_look_from_corner(view, from, &task->timer);
    return (node_list){view->seen, view->count};
}

static node_list entrances(const network *graph, search *task, void *eyes, int32_t end) {
    corner_view *view = eyes;
    const place where = mesh_locate(graph->source, task->points[end], &task->timer);
    mesh_look_from_place(view, where, &task->timer);
    if (place_free_sectors(graph->source, where) <= 1) {
        return (node_list){view->seen, view->count};
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < view->count; i++) {
        view->seen[kept] = view->seen[i];
        kept += task->oracle.methods->sees(&task->oracle, where.at, graph->nodes[view->seen[i]].at);
    }
    return (node_list){view->seen, kept};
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
