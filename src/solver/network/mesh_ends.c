#include "solver/network/mesh_ends.h"

#include "solver/mesh/walk.h"

enum { FEWEST_PLACES = 16, MOST_PLACES = 1 << 16 };

bool mesh_ends_create(mesh_ends *ends, const mesh *net, const lacas_plan *plan, arena *memory) {
    *ends = (mesh_ends){.mask = FEWEST_PLACES - 1, .last_start = -1, .lit_start = -1};
    if (plan_is_matrix(plan)) {
        const int64_t wanted =
            min_int64(4 * (plan->start_count + plan->goal_count), MOST_PLACES / 2);
        ends->mask |= (uint32_t)mask_covering(wanted);
        ends->lit_from = arena_filled(memory, net->triangle_count, sizeof(int32_t), 0xff);
    }
    ends->places = arena_filled(memory, (int64_t)ends->mask + 1, sizeof(known_place), 0xff);
    return viewer_create(&ends->eye, net, memory);
}

known_place mesh_ends_find(mesh_ends *ends, search *task, int32_t location) {
    known_place *slot = &ends->places[(uint32_t)location * UINT32_C(0x9e3779b1) >> 16 & ends->mask];
    if (slot->location != location) {
        const place where = mesh_locate(ends->eye.net, task->points[location], &task->timer);
        *slot = (known_place){location, where.edge, where.kind,
                              place_free_sectors(ends->eye.net, where)};
    }
    return *slot;
}

bool mesh_ends_are_blocked(mesh_ends *ends, search *task) {
    task->blocked_end =
        mesh_ends_find(ends, task, task->start).free_sectors == 0  ? LACAS_REASON_START_BLOCKED
        : mesh_ends_find(ends, task, task->goal).free_sectors == 0 ? LACAS_REASON_GOAL_BLOCKED
                                                                   : LACAS_REASON_FINISHED;
    return task->blocked_end != LACAS_REASON_FINISHED;
}

/* Where obstacles meet, each kind of world has a rule of its own. */
bool mesh_ends_are_joined(mesh_ends *ends, search *task) {
    const known_place start = mesh_ends_find(ends, task, task->start);
    if (start.free_sectors > 1 || mesh_ends_find(ends, task, task->goal).free_sectors > 1) {
        return search_straight_line(task);
    }
    return search_straight_line_is(task, mesh_allows(ends->eye.net, place_of_known(task, start),
                                                     task->points[task->goal],
                                                     (step_ends){true, true}, &task->timer));
}

static inline bool light(void *context, cone view) {
    const mesh_ends *ends = context;
    ends->lit_from[view.edge / 4] = ends->lit_start;
    return true;
}

static void light_window(viewer *eye, int32_t window) {
    (void)light(eye, (cone){.edge = window});
    viewer_queue(eye, cone_across(eye->net, window));
}

bool mesh_ends_are_apart(mesh_ends *ends, search *task) {
    const bool is_in_run = ends->lit_from != NULL && ends->last_start == task->start;
    ends->last_start = task->start;
    if (is_in_run && ends->lit_start != task->start) {
        const place from = place_of_known(task, mesh_ends_find(ends, task, task->start));
        ends->lit_start = task->start;
        viewer_begin(&ends->eye, from.at, &task->timer);
        for_each_window(&ends->eye, from, light_window);
        viewer_expand(&ends->eye, false, light, ends);
        ends->lit_start = search_halted(task) ? -1 : task->start;
    }
    const known_place goal = mesh_ends_find(ends, task, task->goal);
    return is_in_run && goal.kind == PLACE_INSIDE && ends->lit_from[goal.edge / 4] != task->start;
}
