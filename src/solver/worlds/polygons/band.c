#include "solver/worlds/polygons/band.h"

#include "solver/network/guided_search.h"
#include "solver/network/mesh_network.h"
#include "solver/worlds/polygons/selection.h"

/* For a band with this share of the vertices, the whole mesh costs little more, and is kept. */
#define LARGEST_SHARE 0.6

/* The reach at first, in sides of a typical shape, and its growth after each miss. */
#define FIRST_REACH 0.75
#define REACH_GROWTH 1.5

/* For a gap. With more, paths stray from the band, and each time it must be widened. */
#define HEAVIEST_BAND_WEIGHT 1.04

/* Gives each bend of the draft the first location there. False if one has none. */
static bool locate_bends(search *task) {
    waypoint *draft = task->log->draft.data;
    const int64_t length = (int64_t)(task->log->draft.size / sizeof(waypoint));
    network bends = {.nodes = ARENA_ARRAY(task->scratch, network_node, length),
                     .count = (int32_t)length};
    for (int64_t i = 0; bends.nodes != NULL && i < length; i++) {
        bends.nodes[i].at = draft[i].at;
    }
    if (bends.nodes == NULL || !network_find_locations(&bends, task, task->scratch) ||
        bends.locations == NULL) {
        return false;
    }
    for (int64_t i = 1; i < length - 1; i++) {
        draft[i].location = bends.locations[i];
    }
    return true;
}

/* True if that settles the query. Otherwise it leaves the path among these shapes as the draft. */
static bool search_among(search *task, const selection *chosen) {
    const mesh_request request = {
        .reach = box_around(task->points[task->start], task->points[task->goal])};
    const mesh *net =
        shapes_mesh(task, (shape_list){chosen->shapes, chosen->count}, request, task->scratch);
    task->oracle.index = net;
    if (net == NULL || search_has_blocked_end(task) || search_straight_line(task)) {
        return true;
    }
    const network *graph = network_of_mesh_corners(net, task->scratch);
    guided_search space;
    if (graph != NULL && guided_search_create(&space, graph, task, task->scratch)) {
        guided_search_draft(&space, task, HEAVIEST_BAND_WEIGHT);
    }
    return task->log->draft.size == 0 || search_halted(task);
}

static bool search_in_rounds(search *task, selection *chosen) {
    const lacas_world *world = &task->world->description;
    const double most = LARGEST_SHARE * (double)(world->vertex_count + 2 * world->segment_count);
    const arena_mark mark = task->scratch->top;
    const segment line = {task->points[task->start], task->points[task->goal]};
    double reach = FIRST_REACH * selection_typical_side(chosen, task);
    search_draft_location(task, task->goal);
    search_draft_location(task, task->start);
    (void)selection_add_near_draft(chosen, task, reach);
    while ((double)chosen->vertex_count < most && !search_halted(task)) {
        task->log->draft.size = 0;
        arena_rewind(task->scratch, mark);
        if (search_among(task, chosen)) {
            return true;
        }
        reach = max_double(REACH_GROWTH * reach, 0x1p-12 * distance(line.a, line.b));
        if (!selection_add_near_draft(chosen, task, reach)) {
            const bool is_valid = !search_halted(task) && locate_bends(task);
            if (is_valid) {
                (void)guided_search_conclude(task);
            }
            return is_valid;
        }
    }
    return false;
}

bool prove_in_band(search *task) {
    const arena_mark mark = task->scratch->top;
    selection chosen;
    const bool is_settled = task->world->store->is_for_few && selection_create(&chosen, task) &&
                            search_in_rounds(task, &chosen);
    task->log->draft.size = 0;
    task->oracle.index = NULL;
    arena_rewind(task->scratch, mark);
    return is_settled;
}
