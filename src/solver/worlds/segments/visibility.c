#include "solver/worlds/segments/visibility.h"

/* Collects the locations of an ellipse from the k-d tree. */
typedef struct ellipse_walk {
    search *task;
    const kd_tree *tree;
    point toward, other;
    double bound;
    site *sites; /* NULL on the first pass, which only counts */
    int32_t count;
} ellipse_walk;

/* For sites that are all under the bound. */
static bool place_sites(site_set *out, search *task, const segment_index *segments, site *sites,
                        int32_t count, double bound) {
    out->task = task;
    out->segments = segments;
    out->sites = sites;
    out->count = count;
    out->bound = bound;
    if (!search_work(task, count) || !fan_targets_create(&out->seen, count, task->scratch) ||
        !target_set_create(&out->targets, segments, count, task->scratch)) {
        return false;
    }
    const frame view = segments->view;
    const box_level points = out->targets.boxes.levels[0];
    for (int32_t i = 0; i < count; i++) {
        target_place(&points, &view, i, sites[i].at, sites[i].cost, bound - sites[i].ahead);
        sites[i].cost = INFINITY;
        sites[i].parent = NO_PARENT;
    }
    return search_work(task, count) && target_set_seal(&out->targets, task->scratch);
}

bool site_set_create(site_set *out, search *task, const segment_index *segments, site *sites,
                     int32_t count, double bound) {
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const site next = sites[i];
        sites[kept] = next;
        kept += next.cost + next.ahead < bound;
    }
    return place_sites(out, task, segments, sites, kept, bound);
}

static void take_leaf(ellipse_walk *walk, int32_t first, int32_t count) {
    const point_columns points = walk->tree->points;
    const ellipse_walk fixed = *walk;
    double behind[KD_LEAF_SIZE];
    double ahead[KD_LEAF_SIZE];
    /* A loop of its own, which the compiler can vectorise. */
    for (int32_t i = 0; i < count; i++) {
        const point at = {points.x[first + i], points.y[first + i]};
        behind[i] = distance(at, fixed.other);
        ahead[i] = distance(at, fixed.toward);
    }
    int32_t kept = walk->count;
    for (int32_t i = 0, k = first; i < count; i++, k++) {
        const int32_t name = points.indices[k];
        const bool repeats = k > 0 && points.x[k] == points.x[k - 1] &&
                             points.y[k] == points.y[k - 1] && name != fixed.task->start &&
                             name != fixed.task->goal;
        fixed.sites[kept] =
            (site){{points.x[k], points.y[k]}, behind[i], ahead[i], name, NO_PARENT};
        kept += !repeats & (behind[i] + ahead[i] < fixed.bound);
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

bool site_set_of_locations(site_set *out, search *task, const segment_index *segments, point toward,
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
    return place_sites(out, task, segments, walk.sites, walk.count, bound);
}

visibility_scan visibility_from(site_set *sites, point source, double cost) {
    search *task = sites->task;
    const segment_index *segments = sites->segments;
    sites->seen.count = 0;
    if (search_iterate(task)) {
        const float_point from = frame_point(&segments->view, source);
        task->oracle.calls +=
            task->vectors->select_targets(&sites->targets.boxes, segments, from,
                                          target_cost(&sites->targets, cost), &sites->seen);
        task->oracle.calls += sites->seen.count;
        (void)search_work(task, sites->seen.count + (sites->count + segments->count) / 64);
        task->vectors->fan(segments, from, &sites->seen, &task->timer);
    }
    return (visibility_scan){.source = source, .cost = cost};
}

int32_t site_set_find(const site_set *sites, int32_t name) {
    for (int32_t i = 0; i < sites->count; i++) {
        if (sites->sites[i].name == name) {
            return i;
        }
    }
    return -1;
}

void site_set_draft(const site_set *sites, int32_t from) {
    for (int32_t next = from; next != NO_PARENT; next = sites->sites[next].parent) {
        search_draft_location(sites->task, sites->sites[next].name);
    }
}

void site_set_record_tree(const site_set *sites, point root) {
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
