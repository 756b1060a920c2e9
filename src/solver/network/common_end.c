#include "solver/network/common_end.h"

/* A search without a goal covers about so many times what A* does. */
enum { QUERIES_WORTH_TREE = 8 };

/* So few ends get a tree each, and the order of the queries does not matter. */
enum { MOST_TREES = 16 };

enum { IS_SETTLED = 1, IS_EXIT = 2 };

typedef struct way_out {
    double cost;
    int32_t exit;
} way_out;

static bool searches_from_goals(const lacas_plan *plan, const network *graph) {
    return plan->goal_count < plan->start_count && plan->goal_count <= MOST_TREES &&
           !graph->is_one_way;
}

int64_t plan_tree_count(const lacas_plan *plan, const network *graph) {
    const int64_t roots = searches_from_goals(plan, graph) ? plan->goal_count : plan->start_count;
    return plan_is_matrix(plan) && plan->query_count >= QUERIES_WORTH_TREE * roots ? roots : 0;
}

bool end_trees_create(end_trees *kept, const network *graph, const lacas_plan *plan,
                      arena *memory) {
    const int64_t roots = plan_tree_count(plan, graph);
    *kept = (end_trees){.from_goals = searches_from_goals(plan, graph)};
    kept->count = roots > 0 && roots <= MOST_TREES ? (int32_t)roots : 1;
    kept->trees = ARENA_ARRAY(memory, end_tree, kept->count);
    kept->exits = ARENA_ARRAY(memory, int32_t, 2 * (int64_t)graph->count + 1);
    for (int32_t i = 0; i < kept->count && arena_fine(memory); i++) {
        kept->trees[i] =
            (end_tree){.turns = ARENA_ARRAY(memory, int32_t, graph->count), .root = -1};
        kept->trees[i].calls =
            graph->is_limited ? ARENA_ARRAY(memory, int64_t, graph->count) : NULL;
        (void)flood_create(&kept->trees[i].run, graph->count, memory);
    }
    return arena_fine(memory);
}

static end_tree *tree_from(end_trees *kept, const lookout *post, search *task, int32_t root) {
    for (int32_t i = 0; i < kept->count; i++) {
        if (kept->trees[i].root == root) {
            return &kept->trees[i];
        }
    }
    end_tree *tree = &kept->trees[kept->oldest];
    kept->oldest = (kept->oldest + 1) % kept->count;
    flood_clear(&tree->run);
    const node_list entrances = lookout_entrances(post, task, root);
    for (int32_t i = 0; i < entrances.count; i++) {
        const arc step = entrance_arc(post->graph, task->points[root], entrances.nodes[i]);
        flood_take(&tree->run, NO_NODE, &step, step.length, flood_by_cost, NULL);
    }
    tree->all_calls = tree->settled = 0;
    tree->root = search_halted(task) ? -1 : root;
    return tree;
}

static double cost_by(const end_tree *tree, const network *graph, int32_t exit, point target) {
    return tree->run.visits[exit].cost + distance(graph->nodes[exit].at, target);
}

static way_out best_exit(const end_tree *tree, const network *graph, node_list exits,
                         point target) {
    way_out best = {INFINITY, NO_NODE};
    for (int32_t i = 0; i < exits.count; i++) {
        const int32_t exit = exits.nodes[i];
        const double cost = cost_by(tree, graph, exit, target);
        if ((tree->run.visits[exit].mark & IS_SETTLED) != 0 && cost < best.cost) {
            best = (way_out){cost, exit};
        }
    }
    return best;
}

/* Settles every node that is no farther than the target. */
static void grow(end_tree *tree, const lookout *post, search *task, double bound, point target) {
    flood *run = &tree->run;
    while (run->open.count > 0 && run->open.entries[0].key <= bound) {
        const arc_fan *fan = lookout_fan(post, task, run->open.entries[0].item, 0);
        if (!search_work(task, 32 + fan->runs.count)) {
            return;
        }
        const int32_t next = heap_pop(&run->open);
        if ((run->visits[next].mark & IS_SETTLED) == 0) {
            run->visits[next].mark |= IS_SETTLED;
            tree->turns[next] = ++tree->settled;
            if (tree->calls != NULL) {
                tree->calls[next] = tree->all_calls += network_calls_of_look(post->graph, fan);
            }
        }
        if ((run->visits[next].mark & IS_EXIT) != 0) {
            bound = min_double(bound, cost_by(tree, post->graph, next, target));
        }
        (void)flood_expand(run, next, fan, flood_by_cost, NULL);
    }
}

static void mark_exits(const end_tree *tree, node_list exits, bool are_exits) {
    for (int32_t i = 0; i < exits.count; i++) {
        uint8_t *mark = &tree->run.visits[exits.nodes[i]].mark;
        *mark = (uint8_t)((*mark & IS_SETTLED) | (are_exits ? IS_EXIT : 0));
    }
}

static way_out reach(const end_trees *kept, end_tree *tree, const lookout *post, search *task,
                     int32_t other) {
    const network *graph = post->graph;
    const point target = task->points[other];
    const node_list found = lookout_entrances(post, task, other);
    const node_list exits = {kept->exits, found.count};
    for (int32_t i = 0; i < found.count; i++) {
        kept->exits[i] = found.nodes[i];
    }
    mark_exits(tree, exits, true);
    grow(tree, post, task, best_exit(tree, graph, exits, target).cost, target);
    mark_exits(tree, exits, false);
    return best_exit(tree, graph, exits, target);
}

double end_trees_distance(end_trees *kept, const lookout *post, search *task, int32_t root,
                          int32_t other) {
    return reach(kept, tree_from(kept, post, task, root), post, task, other).cost;
}

bool prove_from_common_end(end_trees *kept, const lookout *post, search *task) {
    const network *graph = post->graph;
    const int32_t root = kept->from_goals ? task->goal : task->start;
    const int32_t other = kept->from_goals ? task->start : task->goal;
    end_tree *tree = tree_from(kept, post, task, root);
    const way_out best = reach(kept, tree, post, task, other);
    const int64_t settled = best.exit != NO_NODE ? tree->turns[best.exit] : tree->settled;
    task->iterations += settled;
    task->oracle.calls += tree->calls == NULL    ? settled * graph->count
                          : best.exit != NO_NODE ? tree->calls[best.exit]
                                                 : tree->all_calls;
    network_count_entrances(graph, task);
    if (best.exit != NO_NODE && !task->options->omit_path) {
        search_draft_location(task, other);
        draft_flooded_nodes(graph, &tree->run, task, best.exit);
        search_draft_location(task, root);
        record_trim_draft(task->log);
    }
    if (kept->from_goals) {
        record_reverse_draft(task->log);
    }
    search_offer_at(task, best.cost);
    return true;
}
