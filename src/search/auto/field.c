#include "search/auto/field.h"

/* Collects the locations of an ellipse from the k-d tree. */
typedef struct ellipse_walk {
    search *task;
    const kd_tree *tree;
    point toward, other;
    double bound;
    site *sites; /* NULL on the first pass, which only counts */
    int32_t count;
} ellipse_walk;

bool field_create(field *out, search *task, const wall_index *walls, site *sites, int32_t count,
                  double bound) {
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        sites[kept] = sites[i];
        kept += sites[i].cost + sites[i].ahead < bound;
    }
    out->task = task;
    out->walls = walls;
    out->sites = sites;
    out->count = kept;
    out->bound = bound;
    if (!search_work(task, count) || !fan_targets_create(&out->seen, kept, task->scratch) ||
        !target_set_create(&out->targets, walls, kept, task->scratch)) {
        return false;
    }
    for (int32_t i = 0; i < kept; i++) {
        target_set_place(&out->targets, i, sites[i].at, sites[i].cost, bound - sites[i].ahead);
        sites[i].cost = INFINITY;
        sites[i].parent = NO_PARENT;
    }
    return search_work(task, kept) && target_set_seal(&out->targets, task->scratch);
}

static void take_leaf(ellipse_walk *walk, int32_t first, int32_t count) {
    const point_columns points = walk->tree->points;
    int32_t kept = walk->count;
    for (int32_t i = first; i < first + count; i++) {
        const point at = {points.x[i], points.y[i]};
        const site next = {at, distance(at, walk->other), distance(at, walk->toward),
                           points.indices[i], NO_PARENT};
        const bool repeats = i > 0 && same_point(at, (point){points.x[i - 1], points.y[i - 1]}) &&
                             next.name != walk->task->start && next.name != walk->task->goal;
        walk->sites[kept] = next;
        kept += !repeats & (next.cost + next.ahead < walk->bound);
    }
    walk->count = kept;
}

static void walk_node(ellipse_walk *walk, const kd_node *node) {
    for (int32_t cell = 0; cell < KD_CELLS && node->count[cell] > 0; cell++) {
        const box area = kd_cell_box(node, cell);
        const double least = distance(walk->toward, box_clamp(area, walk->toward)) +
                             distance(walk->other, box_clamp(area, walk->other));
        if (least >= walk->bound || !search_work(walk->task, KD_LEAF_SIZE)) {
            continue;
        }
        if (node->children[cell] != NULL) {
            walk_node(walk, node->children[cell]);
        } else if (walk->sites != NULL) {
            take_leaf(walk, node->first[cell], node->count[cell]);
        } else {
            walk->count += node->count[cell];
        }
    }
}

bool field_of_locations(field *out, search *task, const wall_index *walls, point toward,
                        double bound) {
    const point start = task->points[task->start];
    const point other = same_point(toward, start) ? task->points[task->goal] : start;
    ellipse_walk walk = {task, search_tree(task), toward, other, bound, NULL, 0};
    if (walk.tree == NULL) {
        return false;
    }
    walk_node(&walk, walk.tree->root);
    walk.sites = ARENA_ARRAY(task->scratch, site, walk.count);
    if (walk.sites == NULL) {
        return false;
    }
    walk.count = 0;
    walk_node(&walk, walk.tree->root);
    return field_create(out, task, walls, walk.sites, walk.count, bound);
}

field_sweep field_look(field *sites, point source, double cost) {
    search *task = sites->task;
    const wall_index *walls = sites->walls;
    sites->seen.count = 0;
    if (search_iterate(task)) {
        const float_point from = frame_point(&walls->view, source);
        task->oracle.calls += task->vectors->select_targets(
            &sites->targets, walls, from, target_cost(&sites->targets, cost), &sites->seen);
        task->oracle.calls += sites->seen.count;
        (void)search_work(task, sites->seen.count + (sites->count + walls->count) / 64);
        task->vectors->fan(walls, from, &sites->seen, &task->timer);
    }
    return (field_sweep){.source = source, .cost = cost};
}

int32_t field_find(const field *sites, int32_t name) {
    for (int32_t i = 0; i < sites->count; i++) {
        if (sites->sites[i].name == name) {
            return i;
        }
    }
    return -1;
}

void field_draft(const field *sites, int32_t from) {
    for (int32_t next = from; next != NO_PARENT; next = sites->sites[next].parent) {
        search_draft_location(sites->task, sites->sites[next].name);
    }
}

void field_record_tree(const field *sites, point root) {
    const int32_t count = search_start_tree(sites->task) ? sites->count : 0;
    for (int32_t i = 0; i < count; i++) {
        const site *child = &sites->sites[i];
        if (child->cost < INFINITY) {
            search_tree_edge(sites->task,
                             child->parent == NO_PARENT ? root : sites->sites[child->parent].at,
                             child->at);
        }
    }
}
