#include "solver/network/hub_choice.h"

#include "solver/base/heap.h"

/* A step of a sample. Those of all the trees are numbered together. */
typedef struct twig {
    int32_t parent;
    int32_t size; /* of its subtree */
    int32_t open; /* paths through it that no hub lies on */
} twig;

typedef struct thicket {
    twig *twigs;
    int32_t *first; /* by node, in `places` */
    int32_t *places;
    int64_t open;
} thicket;

static bool gather(thicket *all, const hub_samples *samples, search *task) {
    for (int32_t i = 0; i < samples->tree_count; i++) {
        all->open += samples->trees[i].shape.count;
    }
    all->twigs = ARENA_ARRAY(task->scratch, twig, all->open <= INT32_MAX ? all->open : -1);
    all->places = ARENA_ARRAY(task->scratch, int32_t, all->open);
    all->first = arena_filled(task->scratch, samples->node_count + 1, sizeof(int32_t), 0);
    for (int32_t i = 0, base = 0; i < samples->tree_count && search_work(task, 1); i++) {
        const pruned_tree *tree = &samples->trees[i];
        for (int32_t k = 0; k < tree->shape.count; k++) {
            const tree_step step = tree->shape.steps[k];
            const int32_t size = tree->facts[k].size;
            all->twigs[base + k] = (twig){k > 0 ? base + step.parent : -1, size, size};
            all->first[step.place]++;
        }
        base += tree->shape.count;
    }
    for (int32_t i = 0; i < samples->node_count && !search_halted(task); i++) {
        all->first[i + 1] += all->first[i];
    }
    for (int32_t i = 0, base = 0; i < samples->tree_count && search_work(task, 1); i++) {
        const hub_tree *tree = &samples->trees[i].shape;
        for (int32_t k = 0; k < tree->count; k++) {
            all->places[--all->first[tree->steps[k].place]] = base++;
        }
        (void)deadline_allows(&task->timer, 2 * (int64_t)tree->count);
    }
    return !search_halted(task);
}

/* A node near a sample's root lies on most of its paths by chance, so its best tree is left out. */
static int64_t worth_of(const thicket *all, int32_t candidate) {
    int64_t total = 0;
    int32_t most = 0;
    for (int32_t i = all->first[candidate]; i < all->first[candidate + 1]; i++) {
        const int32_t open = all->twigs[all->places[i]].open;
        total += open;
        most = max_int32(most, open);
    }
    return total - most;
}

static void cover(thicket *all, int32_t top) {
    twig *twigs = all->twigs;
    const int32_t covered = twigs[top].open;
    for (int32_t above = twigs[top].parent; covered > 0 && above >= 0;
         above = twigs[above].parent) {
        twigs[above].open -= covered;
    }
    for (int32_t i = top; i < top + twigs[top].size;) {
        const int32_t next = i + (twigs[i].open == 0 ? twigs[i].size : 1);
        twigs[i].open = 0;
        i = next;
    }
    all->open -= covered;
}

/* Worth only falls, so a node is looked at again only when it comes first. */
static int32_t choose_greedily(thicket *all, heap *queue, double share_left, search *task,
                               int32_t *chosen) {
    const double enough = share_left * (double)all->open;
    int32_t count = 0;
    while (queue->count > 0 && (double)all->open > enough && search_work(task, 64)) {
        const int32_t first = queue->entries[0].item;
        const int64_t worth = worth_of(all, first);
        if (worth > 0 && -(double)worth > queue->entries[0].key) {
            heap_raise_first(queue, -(double)worth);
            continue;
        }
        chosen[count] = heap_pop(queue);
        count += worth > 0;
        for (int32_t i = all->first[first]; worth > 0 && i < all->first[first + 1]; i++) {
            cover(all, all->places[i]);
        }
    }
    return count;
}

int32_t choose_hubs(const hub_samples *samples, search *task, int32_t *chosen) {
    const arena_mark mark = task->scratch->top;
    thicket all = {0};
    heap queue;
    int32_t count = 0;
    if (gather(&all, samples, task) && heap_create(&queue, samples->node_count, task->scratch)) {
        for (int32_t i = 0; i < samples->node_count && search_work(task, 8); i++) {
            const int64_t worth = worth_of(&all, i);
            if (worth > 0) {
                heap_lower(&queue, i, -(double)worth);
            }
        }
        count = choose_greedily(&all, &queue, samples->share_left, task, chosen);
    }
    arena_rewind(task->scratch, mark);
    return search_halted(task) ? 0 : count;
}
