#include "solver/worlds/grid/proof.h"

#include "solver/network/mesh_network.h"
#include "solver/network/workspace.h"
#include "solver/worlds/grid/outline.h"
#include "solver/worlds/grid/visibility.h"

static void *open_eyes(const network *graph, search *task, arena *memory) {
    (void)task;
    grid_visibility *view = ARENA_ARRAY(memory, grid_visibility, 1);
    if (view == NULL) {
        return NULL;
    }
    *view = *(const grid_visibility *)graph->source;
    return grid_visibility_add_scratch(view, memory) ? view : NULL;
}

static node_list neighbours(const network *graph, search *task, void *eyes, int32_t from,
                            int32_t arrival) {
    (void)arrival;
    (void)graph;
    const grid_visibility *view = eyes;
    const grid_corner *corner = &view->corners[from];
    return (node_list){view->seen,
                       grid_visibility_scan(view, corner->x, corner->y, true, &task->timer)};
}

static node_list entrances(const network *graph, search *task, void *eyes, int32_t end) {
    const grid_visibility *view = eyes;
    const point from = task->points[end];
    node_list list = {view->seen, 0};
    if (grid_has_vertex(&view->map, from)) {
        list.count =
            grid_visibility_scan(view, (int32_t)from.x, (int32_t)from.y, false, &task->timer);
        return list;
    }
    for (int32_t i = 0; i < view->corner_count && search_work(task, 1); i++) {
        const grid_corner *corner = &view->corners[i];
        if (grid_corner_is_tangent(corner, corner->x - from.x, corner->y - from.y) &&
            task->oracle.methods->sees(&task->oracle, point_coordinates(&from),
                                       point_coordinates(&graph->nodes[i].at))) {
            view->seen[list.count++] = i;
        }
    }
    return list;
}

/* It has no locations if a corner lacks one. */
static void *build_scanned(search *task, arena *memory) {
    static const network_methods methods = {open_eyes, neighbours, entrances};
    grid_visibility *view = ARENA_ARRAY(memory, grid_visibility, 1);
    if (view == NULL ||
        !grid_visibility_build(view, grid_of(&task->world->description), memory, &task->timer)) {
        return NULL;
    }
    network *graph = network_create(&methods, view, view->corner_count, memory);
    for (int32_t i = 0; graph != NULL && i < view->corner_count; i++) {
        const grid_corner *corner = &view->corners[i];
        graph->nodes[i] =
            (network_node){{corner->x, corner->y}, {corner->inward_x, corner->inward_y}};
    }
    return graph != NULL && network_find_locations(graph, task, memory) &&
                   network_keep_fans(graph, memory)
               ? graph
               : NULL;
}

static void *take_scanned(search *task, arena *memory) {
    (void)memory;
    return search_share(task, PART_PROOF, NULL);
}

static void *build_meshed(search *task, arena *memory) {
    return network_of_mesh(search_share(task, PART_MESH, NULL), task, memory);
}

network *grid_open_network(search *task, lacas_index index) {
    const network *scanned =
        index == LACAS_INDEX_GRAPH ? search_share(task, PART_PROOF, build_scanned) : NULL;
    if (scanned != NULL && scanned->locations != NULL) {
        return search_share(task, PART_NETWORK, take_scanned);
    }
    return grid_open_mesh(task) != NULL ? search_share(task, PART_NETWORK, build_meshed) : NULL;
}

static void *build_locations(search *task, arena *memory) {
    return network_of_mesh_locations(search_share(task, PART_MESH, NULL), task, memory);
}

/* An end at a gap is left only along its cell's edges. So the path may have to bend in the open, at
 * any location. */
bool prove_from_gap(search *task) {
    const grid map = grid_of(&task->world->description);
    if (!grid_is_gap(&map, task->points[task->start]) &&
        !grid_is_gap(&map, task->points[task->goal])) {
        return false;
    }
    if (search_has_blocked_end(task) || search_straight_line(task)) {
        return true;
    }
    const network *graph =
        grid_open_mesh(task) != NULL ? search_share(task, PART_LOCATIONS, build_locations) : NULL;
    guided_search space;
    return graph != NULL && guided_search_create(&space, graph, task, task->scratch) &&
           (guided_search_prove(&space, task) || search_halted(task));
}
