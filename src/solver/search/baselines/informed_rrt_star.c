/* Informed RRT* (Gammell, Srinivasa and Barfoot, 2014). */
#include "solver/search/algorithms.h"
#include "solver/search/baselines/informed_set.h"
#include "solver/search/baselines/random_tree.h"

typedef struct informed_run {
    random_tree tree;
    deque near;
    deque see_goal; /* vertices from which the goal is one step away */
} informed_run;

/* Hangs a new vertex from its cheapest neighbour, and then neighbours from it where that helps. */
PER_DIMENSION bool rewire_around(informed_run *run, int32_t added, double radius,
                                 int32_t dimensions) {
    search *task = run->tree.task;
    const vertex *vertices = run->tree.vertices;
    const double *coordinates = run->tree.coordinates;
    const double *at = random_tree_at(&run->tree, added);
    run->near.count = 0;
    point_index_within(&run->tree.index, at, radius, &run->near, task->scratch);
    bool rewired = false;
    for (int32_t pass = 0; pass < 2 && search_work(task, 2 * (int64_t)run->near.count * dimensions);
         pass++) {
        for (int32_t i = 0; i < run->near.count; i++) {
            const int32_t parent = pass == 0 ? run->near.items[i] : added;
            const int32_t child = pass == 0 ? added : run->near.items[i];
            const double *other = coordinates + (int64_t)run->near.items[i] * dimensions;
            const double cost = vertices[parent].cost + space_distance(at, other, dimensions);
            if (cost < vertices[child].cost * IMPROVEMENT &&
                oracle_sees(&task->oracle, pass == 0 ? other : at, pass == 0 ? at : other)) {
                random_tree_rewire(&run->tree, child, parent);
                rewired |= pass == 1;
            }
        }
    }
    return rewired;
}

static double estimate(const informed_run *run, int32_t index) {
    const search *task = run->tree.task;
    return run->tree.vertices[index].cost +
           random_tree_distance(&run->tree, index, search_at(task, task->goal));
}

/* As in RRT, any vertex may join the goal directly. It is asked only if that would be a gain. */
static void try_goal(informed_run *run, int32_t added, bool rewired) {
    search *task = run->tree.task;
    if (estimate(run, added) < task->best * IMPROVEMENT &&
        oracle_sees(&task->oracle, random_tree_at(&run->tree, added),
                    search_at(task, task->goal))) {
        deque_push_bottom(&run->see_goal, added, task->scratch);
    } else if (!rewired) {
        return;
    }
    for (int32_t i = run->see_goal.count - 1; i >= 0; i--) {
        if (estimate(run, run->see_goal.items[i]) < task->best * IMPROVEMENT) {
            random_tree_offer(&run->tree, run->see_goal.items[i]);
        }
    }
    (void)search_work(task, run->see_goal.count);
}

bool search_informed_rrt_star(search *task) {
    informed_run run = {0};
    if (!random_tree_create(&run.tree, task, task->start)) {
        return false;
    }
    informed_set set;
    informed_set_create(&set, task);
    const double straight = estimate(&run, 0);
    try_goal(&run, 0, false);
    while (task->best * IMPROVEMENT > straight && search_iterate(task)) {
        double sample[LACAS_MAX_DIMENSIONS];
        if (!sample_goal(task, sample) && !informed_set_sample(&set, sample)) {
            continue;
        }
        const int32_t added =
            random_tree_extend(&run.tree, random_tree_nearest(&run.tree, sample), sample);
        if (added != NO_VERTEX) {
            const double radius =
                min_double(informed_set_radius(&set, run.tree.count), sampler_step(task));
            try_goal(&run, added,
                     task->dimensions == 2 ? rewire_around(&run, added, radius, 2)
                                           : rewire_around(&run, added, radius, task->dimensions));
        }
    }
    random_tree_record(&run.tree);
    return false;
}
