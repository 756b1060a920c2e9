#include "solver/network/label_query.h"

enum { MOST_ENDS = 1 << 20, WAYS_PER_END = 2048, MOST_POOL_BYTES = 1 << 27, POOLS_PER_LIMIT = 8 };

/* Where the ways from both ends meet. */
typedef struct meeting {
    double cost;
    int32_t hub;
    int32_t goal_step;
} meeting;

bool hub_space_create(hub_space *space, const network *graph, int64_t ends, search *task,
                      arena *memory) {
    const int64_t count = graph->count;
    *space = (hub_space){ARENA_ARRAY(memory, hub_reach, count),
                         ARENA_ARRAY(memory, int32_t, count + 1), .start = -1};
    space->sprout_of = ARENA_ARRAY(memory, int32_t, count);
    space->entrances = ARENA_ARRAY(memory, arc, 2 * count + 1);
    if (ends > 0) {
        const int64_t bytes =
            min_int64(task->options->memory_limit / POOLS_PER_LIMIT, MOST_POOL_BYTES);
        while (space->end_mask < 2 * min_int64(ends, MOST_ENDS)) {
            space->end_mask = 2 * space->end_mask + 1;
        }
        space->ends = arena_filled(memory, space->end_mask + 1, sizeof(end_label), 0);
        space->pool_size = min_int64(min_int64(ends, MOST_ENDS) * min_int64(count, WAYS_PER_END),
                                     bytes / (int64_t)sizeof(hub_reach));
        space->pool = ARENA_ARRAY(memory, hub_reach, space->pool_size + count);
    }
    for (int32_t i = 0; i < count && arena_fine(memory); i++) {
        space->reach[i] = (hub_reach){INFINITY, 0, i};
    }
    return arena_fine(memory);
}

/* Lists the steps into the network, and sends for their labels meanwhile. */
static int32_t list_entrances(const labels *table, const hub_space *space, const lookout *post,
                              search *task, int32_t end) {
    const node_list found = lookout_entrances(post, task, end);
    for (int32_t i = 0; i < found.count; i++) {
        __builtin_prefetch(&table->of_node[found.nodes[i]]);
        space->entrances[i] = entrance_arc(post->graph, task->points[end], found.nodes[i]);
    }
    for (int32_t i = 0; i < found.count; i++) {
        const label *own = &table->of_node[found.nodes[i]];
        const sweep turns = sweep_after(own->runs, space->entrances[i].arrival);
        for (int32_t k = 0; k < 3; k++) {
            __builtin_prefetch((const char *)(own->entries + max_int32(turns.first, 0)) +
                               64 * k * turns.step);
        }
    }
    (void)deadline_allows(&task->timer, 32 * (int64_t)found.count);
    return found.count;
}

static void forget_start(hub_space *space) {
    for (int32_t i = 0; i < space->reached_count; i++) {
        space->reach[space->reached[i]].cost = INFINITY;
    }
    space->reached_count = 0;
    space->start = -1;
}

/* Sets `reach` to an end's. */
static void spread_end(const labels *table, hub_space *space, const lookout *post, search *task,
                       int32_t end) {
    forget_start(space);
    const int32_t count = list_entrances(table, space, post, task, end);
    int32_t *reached = space->reached;
    for (int32_t i = 0; i < count; i++) {
        const arc way_in = space->entrances[i];
        const label *own = &table->of_node[way_in.to];
        const label_entry *entries = own->entries;
        const sweep turns = sweep_after(own->runs, way_in.arrival);
        for (int32_t k = turns.first;
             k != turns.end && entry_key(&entries[k]) * turns.step <= turns.limit;
             k += turns.step) {
            hub_reach *known = &space->reach[entry_hub(&entries[k])];
            const double cost = way_in.length + entries[k].distance;
            const int32_t is_better = -(int32_t)(cost < known->cost);
            *reached = known->hub;
            reached += known->cost == INFINITY;
            known->step ^= (known->step ^ entries[k].step) & is_better;
            known->cost = min_double(cost, known->cost);
        }
    }
    space->reached_count = (int32_t)(reached - space->reached);
    space->start = search_halted(task) ? -1 : end;
}

static meeting meet_entrances(const labels *table, const hub_space *space, const lookout *post,
                              search *task) {
    meeting best = {INFINITY, 0, 0};
    const int32_t count = list_entrances(table, space, post, task, task->goal);
    for (int32_t i = 0; i < count; i++) {
        const arc way_out = space->entrances[i];
        const label *own = &table->of_node[way_out.to];
        const label_entry *entries = own->entries;
        const sweep turns = sweep_after(own->runs, way_out.arrival);
        for (int32_t k = turns.first;
             k != turns.end && entry_key(&entries[k]) * turns.step <= turns.limit;
             k += turns.step) {
            const int32_t hub = entry_hub(&entries[k]);
            const double cost = space->reach[hub].cost + (way_out.length + entries[k].distance);
            if (__builtin_expect(cost < best.cost, 0)) {
                best = (meeting){cost, hub, entries[k].step};
            }
        }
    }
    return best;
}

/* An end's slot, which may be empty. */
static end_label *slot_of_end(const hub_space *space, int32_t end) {
    uint32_t slot = (uint32_t)end * UINT32_C(0x9e3779b1) >> 8 & (uint32_t)space->end_mask;
    while (space->ends[slot].ways != NULL && space->ends[slot].location != end) {
        slot = (slot + 1) & (uint32_t)space->end_mask;
    }
    return &space->ends[slot];
}

/* Copies `reach` as an end's label. If the pool is full, that is valid until the next call. */
static end_label remember_end(hub_space *space, int32_t end) {
    hub_reach *ways = space->pool + space->pool_used;
    const end_label made = {ways, space->reached_count, end};
    for (int32_t i = 0; i < made.count; i++) {
        ways[i] = space->reach[space->reached[i]];
    }
    if (space->start == end && space->pool_used + made.count <= space->pool_size &&
        space->end_count < space->end_mask / 2) {
        *slot_of_end(space, end) = made;
        space->end_count++;
        space->pool_used += made.count;
    }
    return made;
}

static void recall_start(hub_space *space, end_label start) {
    forget_start(space);
    for (int32_t i = 0; i < start.count; i++) {
        space->reach[start.ways[i].hub] = start.ways[i];
        space->reached[i] = start.ways[i].hub;
    }
    space->reached_count = start.count;
    space->start = start.location;
}

static meeting meet_label(const hub_space *space, end_label goal) {
    double least = INFINITY;
    int32_t best = 0;
    for (int32_t i = 0; i < goal.count; i++) {
        const double cost = space->reach[goal.ways[i].hub].cost + goal.ways[i].cost;
        best = cost < least ? i : best;
        least = min_double(cost, least);
    }
    return least < INFINITY ? (meeting){least, goal.ways[best].hub, goal.ways[best].step}
                            : (meeting){INFINITY, 0, 0};
}

/* Whether an end was remembered changes nothing but the time. */
static meeting meet_in_matrix(const labels *table, hub_space *space, const lookout *post,
                              search *task) {
    if (space->start != task->start && slot_of_end(space, task->start)->ways == NULL) {
        spread_end(table, space, post, task, task->start);
        (void)remember_end(space, task->start);
    }
    end_label goal = *slot_of_end(space, task->goal);
    if (goal.ways == NULL) {
        spread_end(table, space, post, task, task->goal);
        goal = remember_end(space, task->goal);
    }
    if (space->start != task->start) {
        const end_label start = *slot_of_end(space, task->start);
        if (start.ways != NULL) {
            recall_start(space, start);
        } else {
            spread_end(table, space, post, task, task->start);
        }
    }
    return meet_label(space, goal);
}

/* From a step up to the hub. */
static waypoint *draft_way(waypoint *next, const search *task, const tree_step *steps,
                           int32_t step) {
    for (; step >= 0; step = steps[step].parent) {
        *next = (waypoint){task->points[steps[step].place], steps[step].place};
        next += !oracle_is_end(&task->oracle, steps[step].place);
    }
    return next;
}

static void draft_path(const hub_tree *tree, int32_t start_step, int32_t goal_step, search *task) {
    waypoint *first = search_draft_many(task, 2 * (int64_t)tree->height + 2);
    if (first == NULL) {
        return;
    }
    first[0] = (waypoint){task->points[task->goal], task->goal};
    waypoint *middle = draft_way(first + 1, task, tree->steps, goal_step);
    waypoint *end = draft_way(middle, task, tree->steps, start_step);
    /* Both ways end with the hub, unless that is an end of the path. */
    end -= !oracle_is_end(&task->oracle, tree->steps[0].place);
    for (waypoint *last = end - 1; middle < last; middle++, last--) {
        const waypoint swapped = *middle;
        *middle = *last;
        *last = swapped;
    }
    *end++ = (waypoint){task->points[task->start], task->start};
    task->log->draft.size = (size_t)(end - first) * sizeof(waypoint);
}

bool prove_by_labels(const labels *table, hub_space *space, const lookout *post, search *task) {
    if (!search_iterate(task)) {
        return false;
    }
    if (space->ends == NULL && space->start != task->start) {
        spread_end(table, space, post, task, task->start);
    }
    const meeting best = space->ends != NULL ? meet_in_matrix(table, space, post, task)
                                             : meet_entrances(table, space, post, task);
    network_count_entrances(post->graph, task);
    if (best.cost < INFINITY && !search_halted(task)) {
        if (!task->options->omit_path) {
            draft_path(&table->of_hub[best.hub], space->reach[best.hub].step, best.goal_step, task);
        }
        search_offer_at(task, best.cost);
    }
    return true;
}
