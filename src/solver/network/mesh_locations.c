#include "solver/mesh/crowd.h"
#include "solver/network/mesh_network.h"

static void *open_eyes(const network *graph, search *task, arena *memory) {
    (void)task;
    crowd_view *view = ARENA_ARRAY(memory, crowd_view, 1);
    return view != NULL && crowd_view_create(view, graph->source, memory) ? view : NULL;
}

static node_list look_from(search *task, crowd_view *view, int32_t from, place where) {
    const bool is_divided = place_free_sectors(view->eye.net, where) > 1;
    crowd_look(view, where, &task->timer);
    int32_t kept = 0;
    for (int32_t i = 0; i < view->count && !search_halted(task); i++) {
        const int32_t to = view->seen[i] < 0 ? ~view->seen[i] : view->seen[i];
        uint8_t allowed = 1;
        if (is_divided || view->seen[i] < 0) {
            oracle_foresee(&task->oracle, from, &to, 1, &allowed);
        }
        view->seen[kept] = to;
        kept += allowed && to != from;
    }
    return (node_list){view->seen, kept};
}

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from,
                            int32_t arrival) {
    (void)arrival;
    const crowd *group = graph->source;
    return look_from(task, eyes, from, mesh_locate(group->net, task->points[from], &task->timer));
}

/* An end where obstacles meet may take steps that its node may not. They lead to nodes as such, so
 * the other end is no exception. */
static node_list entrances(const network *graph, search *task, void *eyes, int32_t end) {
    const crowd *group = graph->source;
    const place where = mesh_locate(group->net, task->points[end], &task->timer);
    if (place_free_sectors(group->net, where) <= 1) {
        return network_own_node(graph, task, eyes, end);
    }
    task->oracle.start = task->oracle.goal = end;
    const node_list found = look_from(task, eyes, end, where);
    task->oracle.start = task->start;
    task->oracle.goal = task->goal;
    return found;
}

/* A location where obstacles meet could be in several. */
static int32_t region_of(const mesh *net, place where) {
    int32_t edge = where.edge;
    const int32_t sectors = place_free_sectors(net, where);
    while (sectors == 1 && !edge_is_free(net, edge)) {
        edge = where.kind == PLACE_ON_EDGE ? edge_twin(net, edge) : edge_anticlockwise(net, edge);
    }
    return sectors > 1 ? ANY_REGION : net->edges[edge | 3].region;
}

network *network_of_mesh_locations(const mesh *net, search *task, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, entrances};
    crowd *group = ARENA_ARRAY(memory, crowd, 1);
    int32_t *regions = ARENA_ARRAY(memory, int32_t, task->count);
    network *graph = network_of_locations(&methods, group, task, memory);
    if (graph == NULL) {
        return NULL;
    }
    /* The search's own points may be a copy that is gone with its solver. */
    *group = (crowd){net, (const point *)task->world->description.points, task->count};
    for (int32_t i = 0; i < task->count && search_work(task, 4); i++) {
        regions[i] = region_of(net, mesh_locate(net, task->points[i], &task->timer));
    }
    graph->regions = regions;
    return search_work(task, 0) && crowd_build(group, memory, task->scratch, &task->timer) ? graph
                                                                                           : NULL;
}
