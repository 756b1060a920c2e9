/* RRT (LaValle, 1998) and RRT-Connect (Kuffner and LaValle, 2000). */
#include "solver/search/algorithms.h"
#include "solver/search/baselines/random_tree.h"

static int32_t grow_toward_sample(random_tree *tree, bool seeks_goal) {
    double sample[LACAS_MAX_DIMENSIONS];
    if (!seeks_goal || !sample_goal(tree->task, sample)) {
        sample_point(tree->task, sample);
    }
    return random_tree_extend(tree, random_tree_nearest(tree, sample), sample);
}

bool search_rrt(search *task) {
    random_tree tree;
    if (!random_tree_create(&tree, task, task->start)) {
        return false;
    }
    for (int32_t added = 0;; added = grow_toward_sample(&tree, true)) {
        if (added != NO_VERTEX &&
            oracle_sees(&task->oracle, random_tree_at(&tree, added), search_at(task, task->goal))) {
            random_tree_offer(&tree, added);
            break;
        }
        if (!search_iterate(task)) {
            break;
        }
    }
    random_tree_record(&tree);
    return false;
}

/* Grows straight toward a point, and returns the vertex that sees it within a step, if any. */
static int32_t connect_to(random_tree *tree, const double *target) {
    search *task = tree->task;
    int32_t last = random_tree_nearest(tree, target);
    while (last != NO_VERTEX && search_work(task, 32)) {
        const double *at = random_tree_at(tree, last);
        if (random_tree_distance(tree, last, target) <= task->options->step &&
            oracle_reaches(&task->oracle, at, target)) {
            return oracle_sees(&task->oracle, at, target) ? last : NO_VERTEX;
        }
        last = random_tree_extend(tree, last, target);
    }
    return NO_VERTEX;
}

bool search_rrt_connect(search *task) {
    random_tree trees[2];
    if (!random_tree_create(&trees[0], task, task->start) ||
        !random_tree_create(&trees[1], task, task->goal)) {
        return false;
    }
    for (int32_t side = 0; search_iterate(task); side = !side) {
        int32_t ends[2] = {NO_VERTEX, NO_VERTEX};
        /* The first try joins the roots, which also serves when all locations coincide. */
        ends[side] = task->iterations == 1 ? 0 : grow_toward_sample(&trees[side], false);
        if (ends[side] != NO_VERTEX) {
            ends[!side] = connect_to(&trees[!side], random_tree_at(&trees[side], ends[side]));
        }
        if (ends[!side] != NO_VERTEX) {
            random_tree_draft(&trees[1], ends[1]);
            record_reverse_draft(task->log);
            random_tree_draft(&trees[0], ends[0]);
            search_offer(task);
            break;
        }
    }
    random_tree_record(&trees[0]);
    random_tree_record(&trees[1]);
    return false;
}
