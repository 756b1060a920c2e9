#include "solver/network/labelling.h"

#include "solver/network/hub_choice.h"

/* A round's samples have this many steps for each node, and it leaves this share of their paths to
 * later rounds. */
#define STEPS_PER_NODE 7.0
#define SHARE_LEFT 0.25

/* Hubs of one batch do not prune each other, so a batch is small beside the hubs before it. */
enum { HUBS_PER_BATCHED = 4, LEAST_BATCH = 2 };

/* An entry with its step and its share of spare room. */
enum { ENTRY_BYTES = 28 };

typedef struct labelling {
    labels *table;
    const network *graph;
    label_budget budget;
    crew *team;
    search *task;
    int32_t *ranks;
    int32_t *hubs; /* by rank */
    int32_t hub_count;
    int32_t *shuffled; /* the nodes that are no hubs yet */
    const int32_t *roots;
    pruned_tree *trees;
    double work, entries;
    double mean_size; /* of the trees that are left */
} labelling;

static bool grow_one(search *task, void *context, int32_t item) {
    const labelling *run = context;
    return pruned_tree_grow(&run->trees[item], task, (pruning){run->table, run->ranks},
                            run->roots[item]);
}

/* Free the trees afterwards in any case. */
static bool grow_trees(labelling *run, const int32_t *roots, int32_t count) {
    run->roots = roots;
    const bool grown = crew_run(run->team, run->task, count, grow_one, run);
    for (int32_t i = 0; i < count; i++) {
        run->work += (double)run->trees[i].work;
    }
    return grown && run->work <= 2 * run->budget.work;
}

static void free_trees(const labelling *run, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        pruned_tree_free(&run->trees[i]);
    }
}

static bool enter_tree(labelling *run, int32_t hub, pruned_tree *tree) {
    labels *table = run->table;
    const hub_tree shape = table->of_hub[hub] = tree->shape;
    tree->shape.steps = NULL;
    run->entries += shape.count;
    table->bytes += shape.count * (int64_t)sizeof(tree_step);
    for (int32_t i = 0; i < shape.count; i++) {
        const label_entry entry = {tree->facts[i].distance, i,
                                   hub << 8 | (uint8_t)tree->facts[i].key};
        if (!labels_add(table, shape.steps[i].place, entry)) {
            return false;
        }
        shape.steps[i].place = run->graph->locations[shape.steps[i].place];
    }
    return search_work(run->task, 4 * (int64_t)shape.count) && table->bytes <= run->budget.bytes;
}

static bool add_hubs(labelling *run, int32_t added) {
    const int32_t end = run->hub_count + added;
    for (int32_t hub = run->hub_count; hub < end; hub++) {
        run->ranks[run->hubs[hub]] = hub;
    }
    bool fine = true;
    while (fine && run->hub_count < end) {
        const int32_t count = min_int32(max_int32(run->hub_count / HUBS_PER_BATCHED, LEAST_BATCH),
                                        end - run->hub_count);
        fine = grow_trees(run, run->hubs + run->hub_count, count);
        for (int32_t i = 0; fine && i < count; i++) {
            fine = enter_tree(run, run->hub_count++, &run->trees[i]);
        }
        free_trees(run, count);
    }
    return fine;
}

/* Leaves the nodes that are no hubs in `shuffled`, with a fresh sample in front. */
static void draw_roots(const labelling *run, int32_t count, random_source *random) {
    int32_t left = 0;
    for (int32_t i = 0; i < run->graph->count; i++) {
        run->shuffled[left] = i;
        left += run->ranks[i] == INT32_MAX;
    }
    for (int32_t i = 0; i < count && i < left; i++) {
        const int32_t other = i + random_below(random, left - i);
        const int32_t drawn = run->shuffled[other];
        run->shuffled[other] = run->shuffled[i];
        run->shuffled[i] = drawn;
    }
}

/* From a round's samples and its number of hubs. The rounds ahead add less each, and the smaller
 * the trees, the fewer there are. */
static bool is_on_budget(labelling *run, int32_t samples, int32_t added) {
    double size = 0;
    for (int32_t i = 0; i < samples; i++) {
        size += (double)run->trees[i].shape.count / samples;
    }
    run->mean_size = max_double(size * SHARE_LEFT, 1);
    const double rounds = max_double(ilogb(size) / 3.0, 1);
    const double entries = run->entries + rounds * added * size * (1 + SHARE_LEFT) / 2;
    const double work = entries * pruned_step_work(entries / run->graph->count);
    /* What is spent is no reason to stop. */
    return entries * ENTRY_BYTES <= (double)run->budget.bytes &&
           work - run->work <= run->budget.work;
}

/* Returns how many it chose, or 0 on failure. */
static int32_t choose_next(labelling *run, random_source *random) {
    const int32_t left = run->graph->count - run->hub_count;
    const int32_t count =
        (int32_t)min_double(STEPS_PER_NODE * run->graph->count / run->mean_size, left);
    int32_t *chosen = run->hubs + run->hub_count;
    int32_t added = 0;
    draw_roots(run, count, random);
    if (grow_trees(run, run->shuffled, count)) {
        const hub_samples samples = {run->trees, count, run->graph->count,
                                     count < left ? SHARE_LEFT : 0};
        added = choose_hubs(&samples, run->task, chosen);
        /* Where the trees do not meet, any order is as good. */
        for (const bool is_moot = added == 0; is_moot && added < count; added++) {
            chosen[added] = run->shuffled[added];
        }
        added = is_on_budget(run, count, added) ? added : 0;
    }
    free_trees(run, count);
    return search_halted(run->task) ? 0 : added;
}

static bool finish_one(search *task, void *context, int32_t item) {
    const labelling *run = context;
    labels_finish(run->table, item, (hub_gate){run->graph->nodes[item], .hub = run->ranks[item]});
    return search_work(task, 64 + run->table->of_node[item].runs.count);
}

bool build_labels(labels *table, const network *graph, label_budget budget, crew *team,
                  search *task) {
    const int32_t count = graph->count;
    labelling run = {table, graph, budget, team, task, .mean_size = max_int32(count, 1)};
    run.ranks = ARENA_ARRAY(task->scratch, int32_t, count);
    run.hubs = ARENA_ARRAY(task->scratch, int32_t, (int64_t)count + 1);
    run.shuffled = ARENA_ARRAY(task->scratch, int32_t, (int64_t)count + 1);
    run.trees = arena_filled(task->scratch, count, sizeof(pruned_tree), 0);
    if (search_halted(task) || count > MOST_LABELLED_NODES || !labels_create(table, count)) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        run.ranks[i] = INT32_MAX;
    }
    random_source random = {0};
    while (run.hub_count < count) {
        const int32_t added = choose_next(&run, &random);
        if (added == 0 || !add_hubs(&run, added)) {
            return false;
        }
    }
    return crew_run(team, task, count, finish_one, &run);
}
