#include "solver/mesh/look.h"
#include "solver/mesh/sightlines.h"
#include "solver/network/mesh_ends.h"
#include "solver/network/mesh_network.h"

static void *open_eyes(const network *graph, search *task, arena *memory) {
    mesh_ends *ends = ARENA_ARRAY(memory, mesh_ends, 1);
    return ends != NULL && mesh_ends_create(ends, graph->net, &task->world->store->plan, memory)
               ? ends
               : NULL;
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

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from,
                            int32_t arrival) {
    mesh_look_from_corner(eyes, from, -arrival, &task->timer);
    return keep_tangents(graph, eyes);
}

/* Asks the oracle about the corners that come as complements, or else about all. */
static void confirm(const network *graph, search *task, viewer *eye, bool doubts_all) {
    int32_t kept = 0;
    int32_t signs = -(int32_t)doubts_all;
    for (int32_t i = 0, count = eye->seen_count; i < count; i++) {
        signs |= eye->seen[i];
    }
    if (signs >= 0) {
        return;
    }
    for (int32_t i = 0; i < eye->seen_count && !search_halted(task); i++) {
        const int32_t corner = eye->seen[i] < 0 ? ~eye->seen[i] : eye->seen[i];
        if ((eye->seen[i] >= 0 && !doubts_all) ||
            task->oracle.methods->sees(&task->oracle, point_coordinates(&eye->source),
                                       point_coordinates(&graph->nodes[corner].at))) {
            eye->seen[kept++] = corner;
        }
    }
    eye->seen_count = kept;
}

static node_list entrances(const network *graph, search *task, void *eyes, int32_t end) {
    viewer *eye = eyes;
    const known_place known = mesh_ends_find(eyes, task, end);
    const place where = place_of_known(task, known);
    if (graph->sights != NULL && sightlines_look(graph->sights, eye, where, task->vectors)) {
        confirm(graph, task, eye, false);
        if (eye->seen_count <= 2 * graph->count) {
            return (node_list){eye->seen, eye->seen_count};
        }
    }
    mesh_look_from_place(eye, where, &task->timer);
    eye->seen_count = keep_tangents(graph, eye).count;
    if (known.free_sectors > 1) {
        confirm(graph, task, eye, true);
    }
    return (node_list){eye->seen, eye->seen_count};
}

network *network_of_mesh_corners(const mesh *net, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, entrances};
    network *graph = network_create(&methods, NULL, net->corner_count, memory);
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
    graph->net = net;
    return graph;
}

network *network_of_mesh(const mesh *net, search *task, arena *memory) {
    network *graph = network_of_mesh_corners(net, memory);
    if (graph == NULL || !network_find_locations(graph, task, memory)) {
        return NULL;
    }
    if (graph->locations == NULL) {
        network *corners = graph;
        graph = network_of_mesh_locations(net, task, memory);
        if (graph != NULL && graph->count >= corners->count && network_keep_fans(corners, memory)) {
            graph->corners = corners;
        }
    }
    return graph != NULL && network_keep_fans(graph, memory) ? graph : NULL;
}
