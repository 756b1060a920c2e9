#include "solver/network/pruned_tree.h"

#include "solver/network/workspace.h"

#include <stdlib.h>

/* What a node taken from the queue, an arc and a label's entry each add to `work`, in quarters. */
enum { NODE_WORK = 360, ARC_WORK = 12, ENTRY_WORK = 12 };

/* A node as it was expanded. After a near tie, it may be so twice. */
typedef struct sprout {
    step_facts facts;
    int32_t node, parent;
    int32_t depth;
    int32_t largest_child; /* the size of its subtree */
    int32_t position, next_position;
} sprout;

typedef struct growth {
    pruning known;
    int32_t rank;
    hub_reach *reach; /* the root's, by hub */
    int32_t *sprout_of;
    double margin;
    int64_t work;
} growth;

static inline double priority(void *context, int32_t at, double cost) {
    const growth *run = context;
    return run->known.ranks[at] < run->rank ? INFINITY : cost;
}

static inline double way_by(const growth *run, const label_entry *entry) {
    return run->reach[entry_hub(entry)].cost + entry->distance;
}

static bool has_shorter_way(growth *run, int32_t at, double cost) {
    const label *own = &run->known.table->of_node[at];
    const label_entry *next = own->entries;
    const double bound = cost * run->margin;
    double least = INFINITY;
    int32_t left = own->runs.count;
    for (; left >= 4 && least >= bound; left -= 4, next += 4) {
        __builtin_prefetch(next + 32);
        least = min_double(min_double(way_by(run, next), way_by(run, next + 1)),
                           min_double(way_by(run, next + 2), way_by(run, next + 3)));
    }
    for (int32_t i = 0; i < left % 4; i++) {
        least = min_double(way_by(run, next + i), least);
    }
    run->work += NODE_WORK + ENTRY_WORK * (int64_t)(own->runs.count - left);
    return least < bound;
}

/* While one node is expanded, the next one's label and arcs arrive. */
static void prefetch_next(const growth *run, const guided_search *space) {
    if (space->run.open.count > 0) {
        const int32_t next = space->run.open.entries[0].item;
        const label *own = &run->known.table->of_node[next];
        for (int32_t i = 0; i < min_int32(own->runs.count, 32); i += 4) {
            __builtin_prefetch(own->entries + i);
        }
        network_prefetch_fan(space->post.graph, next);
    }
}

static bool sprout_from(growth *run, guided_search *space, search *task, int32_t root) {
    flood *wave = &space->run;
    buffer *sprouts = &task->log->draft;
    flood_from_node(wave, root);
    for (int32_t count = 0; wave->open.count > 0 && search_work(task, 32);) {
        const int32_t next = heap_pop(&wave->open);
        const visit here = wave->visits[next];
        prefetch_next(run, space);
        if (next != root && has_shorter_way(run, next, here.cost)) {
            continue;
        }
        sprout *added = count < INT32_MAX ? buffer_extend(sprouts, 1, sizeof *added) : NULL;
        if (added == NULL) {
            return false;
        }
        const int32_t parent = next == root ? -1 : run->sprout_of[here.parent];
        const int32_t depth = next == root ? 1 : ((sprout *)sprouts->data)[parent].depth + 1;
        *added = (sprout){{here.cost, 1, here.arrival}, next, parent, depth, 0, 0, 0};
        run->sprout_of[next] = count++;
        const arc_fan *fan = lookout_fan(&space->post, task, next, 0);
        const int32_t arcs = flood_expand(wave, next, fan, priority, run);
        run->work += ARC_WORK * (int64_t)arcs;
        (void)deadline_allows(&task->timer, arcs);
    }
    return !search_halted(task);
}

/* Sprouts come after their parents. */
static void lay_out(sprout *sprouts, int32_t count, pruned_tree *tree) {
    for (int32_t i = count - 1; i > 0; i--) {
        sprout *parent = &sprouts[sprouts[i].parent];
        parent->facts.size += sprouts[i].facts.size;
        parent->largest_child = max_int32(parent->largest_child, sprouts[i].facts.size);
    }
    for (int32_t i = 0; i < count; i++) {
        sprout *own = &sprouts[i];
        sprout *parent = i > 0 ? &sprouts[own->parent] : NULL;
        if (parent != NULL && own->facts.size == parent->largest_child) {
            own->position = parent->position + 1;
            parent->largest_child = 0;
        } else if (parent != NULL) {
            own->position = parent->next_position;
            parent->next_position += own->facts.size;
        }
        own->next_position = own->position + 1 + own->largest_child;
        tree->shape.steps[own->position] =
            (tree_step){own->node, parent != NULL ? parent->position : -1};
        tree->facts[own->position] = own->facts;
        tree->shape.height = max_int32(tree->shape.height, own->depth);
    }
}

static void set_reach(const growth *run, int32_t root, bool is_known) {
    const label *own = &run->known.table->of_node[root];
    for (int32_t i = 0; i < own->runs.count; i++) {
        run->reach[entry_hub(&own->entries[i])].cost =
            is_known ? own->entries[i].distance : INFINITY;
    }
}

bool pruned_tree_grow(pruned_tree *tree, search *task, pruning known, int32_t root) {
    guided_search *space = open_guided_search(task);
    const hub_space *hubs = open_hub_space(task);
    if (space == NULL || hubs == NULL) {
        return false;
    }
    /* Between corners, a way that ties only by rounding need not be taut, and no tree would hold
     * it. So there only a way that is surely shorter prunes. */
    growth run = {known,
                  known.ranks[root],
                  hubs->reach,
                  hubs->sprout_of,
                  1 / (space->post.graph->has_corners ? NEAR_TIE : IMPROVEMENT),
                  0};
    set_reach(&run, root, true);
    const bool flooded = sprout_from(&run, space, task, root);
    set_reach(&run, root, false);
    buffer *sprouts = &task->log->draft;
    const size_t count = sprouts->size / sizeof(sprout);
    sprouts->size = 0;
    *tree = (pruned_tree){.work = run.work / 4};
    if (!flooded || count == 0) {
        return false;
    }
    tree->shape = (hub_tree){malloc(count * sizeof(tree_step)), root, (int32_t)count, 0};
    tree->facts = malloc(count * sizeof(step_facts));
    if (tree->shape.steps == NULL || tree->facts == NULL) {
        return false;
    }
    lay_out(sprouts->data, tree->shape.count, tree);
    return true;
}

/* About as many nodes are pruned or sampled as are kept, and labels are half full on average. */
double pruned_step_work(double label_size) {
    return 2 * (NODE_WORK + ENTRY_WORK * label_size / 2) / 4;
}

void pruned_tree_free(pruned_tree *tree) {
    free(tree->shape.steps);
    free(tree->facts);
    *tree = (pruned_tree){0};
}
