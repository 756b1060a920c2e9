#include "solver/network/plane_bound.h"

#include "solver/mesh/walk.h"
#include "solver/network/mesh_ends.h"

plane_bound *plane_bound_create(const network *corners, search *task, arena *memory) {
    const lacas_plan lone = lacas_default_plan();
    plane_bound *bound = ARENA_ARRAY(memory, plane_bound, 1);
    return bound != NULL && lookout_create(&bound->post, corners, task, memory) &&
                   end_trees_create(&bound->trees, corners, &lone, memory)
               ? bound
               : NULL;
}

double plane_bound_to_goal(plane_bound *bound, search *task, int32_t from) {
    const place where = place_of_known(task, mesh_ends_find(bound->post.eyes, task, from));
    if (mesh_allows(bound->post.graph->net, where, task->points[task->goal],
                    (step_ends){true, true}, &task->timer)) {
        return search_to_goal(task, where.at);
    }
    return end_trees_distance(&bound->trees, &bound->post, task, task->goal, from) / NEAR_TIE;
}
