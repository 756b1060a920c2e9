/* Informed RRT* (Gammell, Srinivasa and Barfoot, 2014). */
#include "solver/search/algorithms.h"
#include "solver/search/baselines/random_tree.h"

#define PI 3.14159265358979323846

typedef struct informed_run {
    random_tree tree;
    deque near;
    deque see_goal; /* vertices from which the goal is one step away */
} informed_run;

/* The two half-axes of the ellipse in which a shorter path must lie. */
static point half_axes(const search *task) {
    const double straight = search_to_goal(task, task->points[task->start]);
    return (point){task->best / 2, sqrt(task->best - straight) * sqrt(task->best + straight) / 2};
}

static double box_area(box area) {
    return (area.high.x - area.low.x) * (area.high.y - area.low.y);
}

static point sample_ellipse(search *task, point axes) {
    point disc;
    do {
        disc.x = 2 * random_unit(&task->random) - 1;
        disc.y = 2 * random_unit(&task->random) - 1;
    } while (disc.x * disc.x + disc.y * disc.y > 1);
    const point start = task->points[task->start];
    const point goal = task->points[task->goal];
    const point middle = point_between(start, goal, 0.5);
    const double straight = max_double(distance(start, goal), LACAS_MIN_COORDINATE);
    const point along = {(goal.x - start.x) / straight, (goal.y - start.y) / straight};
    return (point){middle.x + along.x * axes.x * disc.x - along.y * axes.y * disc.y,
                   middle.y + along.y * axes.x * disc.x + along.x * axes.y * disc.y};
}

/* Draws from the smaller of the box and the ellipse. False if the point is outside the other. */
static bool sample_informed(search *task, point *sample, double *area) {
    const point axes = half_axes(task);
    const box bounds = task->world->bounds;
    *area = min_double(PI * axes.x * axes.y, box_area(bounds));
    if (*area < box_area(bounds)) {
        *sample = sample_ellipse(task, axes);
        return same_point(*sample, box_clamp(bounds, *sample));
    }
    *sample = sample_point(task);
    return distance(task->points[task->start], *sample) + search_to_goal(task, *sample) <
           task->best;
}

/* Hangs a new vertex from its cheapest neighbour, and then neighbours from it where that helps. */
static bool rewire_around(informed_run *run, int32_t added, double radius) {
    search *task = run->tree.task;
    const vertex *vertices = run->tree.vertices;
    const point at = vertices[added].at;
    run->near.count = 0;
    point_index_within(&run->tree.index, at, radius, &run->near, task->scratch);
    bool rewired = false;
    for (int32_t pass = 0; pass < 2 && search_work(task, 4 * (int64_t)run->near.count); pass++) {
        for (int32_t i = 0; i < run->near.count; i++) {
            const int32_t parent = pass == 0 ? run->near.items[i] : added;
            const int32_t child = pass == 0 ? added : run->near.items[i];
            const double cost =
                vertices[parent].cost + distance(at, vertices[run->near.items[i]].at);
            if (cost < vertices[child].cost * IMPROVEMENT &&
                oracle_sees(&task->oracle, point_coordinates(&vertices[parent].at),
                            point_coordinates(&vertices[child].at))) {
                random_tree_rewire(&run->tree, child, parent);
                rewired |= pass == 1;
            }
        }
    }
    return rewired;
}

static double estimate(const informed_run *run, int32_t index) {
    const vertex *last = &run->tree.vertices[index];
    return last->cost + search_to_goal(run->tree.task, last->at);
}

/* As in RRT, any vertex may join the goal directly. It is asked only if that would be a gain. */
static void try_goal(informed_run *run, int32_t added, bool rewired) {
    search *task = run->tree.task;
    if (estimate(run, added) < task->best * IMPROVEMENT &&
        oracle_sees(&task->oracle, point_coordinates(&run->tree.vertices[added].at),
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
    const double straight = estimate(&run, 0);
    try_goal(&run, 0, false);
    while (task->best * IMPROVEMENT > straight && search_iterate(task)) {
        point sample;
        double area = 0;
        if (!sample_informed(task, &sample, &area)) {
            continue;
        }
        const int32_t added =
            random_tree_extend(&run.tree, point_index_nearest(&run.tree.index, sample), sample);
        if (added != NO_VERTEX) {
            /* A tenth over the least radius that Karaman and Frazzoli prove to converge. */
            const double count = run.tree.count;
            const double radius = 1.1 * sqrt(6 * area / PI * log(count) / count);
            try_goal(&run, added,
                     rewire_around(&run, added, min_double(radius, task->options->step)));
        }
    }
    random_tree_record(&run.tree);
    return false;
}
