#include "solver/mesh/crowd_look.h"
#include "solver/mesh/crowd_tiles.h"
#include "solver/network/mesh_network.h"

static void *open_eyes(const network *graph, search *task, arena *memory) {
    (void)task;
    crowd_view *view = ARENA_ARRAY(memory, crowd_view, 1);
    return view != NULL && crowd_view_create(view, graph->source, memory) ? view : NULL;
}

static node_list look_from(search *task, crowd_view *view, int32_t from, place where) {
    const bool is_divided = place_free_sectors(view->eye.net, where) > 1;
    crowd_look(view, where, task->options->max_step, &task->timer);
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

/* Of a home in a crowd that has some member with one free sector. */
static int32_t region_of_home(const mesh *net, int32_t home) {
    int32_t edge = home < net->triangle_count ? 4 * home : net->leaving[home - net->triangle_count];
    while (!edge_is_free(net, edge)) {
        edge = edge_anticlockwise(net, edge);
    }
    return net->edges[edge | 3].region;
}

/* A location where obstacles meet could be in several, and stays in ANY_REGION. */
static int32_t *find_regions(const crowd *group, search *task, arena *memory) {
    int32_t *regions = arena_filled(memory, group->count, sizeof *regions, 0xff);
    for (int32_t home = 0; regions != NULL && home < crowd_home_count(group); home++) {
        for (int32_t i = group->first[home]; i < group->first[home + 1] && search_work(task, 1);
             i++) {
            if (group->members[i] >= 0) {
                regions[group->members[i]] = region_of_home(group->net, home);
            }
        }
    }
    return regions;
}

network *network_of_mesh_locations(const mesh *net, search *task, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, entrances};
    crowd *group = ARENA_ARRAY(memory, crowd, 1);
    network *graph = network_of_locations(&methods, group, task, memory);
    if (graph == NULL) {
        return NULL;
    }
    /* The search's own points may be a copy that is gone with its solver. */
    *group = (crowd){net, (const point *)task->world->description.points, task->count};
    if (!crowd_build(group, memory, task->scratch, &task->timer) ||
        (graph->is_limited && !crowd_add_tiles(group, memory, task->scratch, &task->timer))) {
        return NULL;
    }
    graph->regions = find_regions(group, task, memory);
    return graph->regions != NULL && search_work(task, 0) ? graph : NULL;
}

static void *build_corners(search *task, arena *memory) {
    const mesh *net = search_share(task, PART_MESH, NULL);
    network *corners = net != NULL ? network_of_mesh_corners(net, memory) : NULL;
    return corners != NULL && network_find_locations(corners, task, memory) &&
                   network_keep_fans(corners, memory)
               ? corners
               : NULL;
}

static void *build_steps(search *task, arena *memory) {
    const network *corners = search_share(task, PART_CORNERS, NULL);
    network *graph = corners != NULL ? network_of_mesh_locations(corners->net, task, memory) : NULL;
    if (graph == NULL ||
        (network_part(task) == PART_PLANNED_STEPS && !network_keep_fans(graph, memory))) {
        return NULL;
    }
    graph->corners = graph->count >= corners->count ? corners : NULL;
    return graph;
}

network *open_mesh_steps(search *task, lacas_index index) {
    (void)index;
    return task->world->kind->open_mesh(task) != NULL &&
                   search_share(task, PART_CORNERS, build_corners) != NULL
               ? search_share(task, network_part(task), build_steps)
               : NULL;
}
