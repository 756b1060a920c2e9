#include "solver/network/label_query.h"

#include "solver/network/flood.h"

#include <float.h>

/* With fewer, an end's label is not worth remembering. */
enum { QUERIES_PER_END = 2 };

enum { MOST_ENDS = 1 << 20, WAYS_PER_END = 2048, MOST_POOL_BYTES = 1 << 27, POOLS_PER_LIMIT = 8 };

bool hub_space_create(hub_space *space, const network *graph, search *task, arena *memory) {
    const lacas_plan *plan = &task->world->store->plan;
    const int64_t ends = plan->start_count + plan->goal_count;
    const int64_t count = graph->count;
    *space = (hub_space){ARENA_ARRAY(memory, hub_reach, count),
                         ARENA_ARRAY(memory, int32_t, count + 1), .owner = -1};
    space->sprout_of = ARENA_ARRAY(memory, int32_t, count);
    space->passing = ARENA_ARRAY(memory, int32_t, 2 * count + 1);
    space->keeps_goal = plan->goal_count < plan->start_count;
    const int64_t pairs = min_int64(plan->query_count, plan->start_count * plan->goal_count);
    if (plan_is_matrix(plan) && pairs >= QUERIES_PER_END * ends) {
        const int64_t bytes =
            min_int64(task->world->store->memory_limit / POOLS_PER_LIMIT, MOST_POOL_BYTES);
        space->end_mask = (int32_t)mask_covering(2 * min_int64(ends, MOST_ENDS));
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

/* Takes a way from an end to a hub. */
typedef void way_taker(void *context, int32_t hub, int32_t step, double cost);

static inline bool passes(const hub_gate *gate, point offset, double length_squared) {
    const point inward = gate->node.inward;
    const double along = inward.x * offset.x + inward.y * offset.y;
    const float threshold = gate->thresholds[inward.x * offset.y > inward.y * offset.x];
    return !(along * fabs(along) < threshold * length_squared);
}

/* Goes through the ways from an end to all its hubs. */
__attribute__((always_inline)) static inline void
take_ways(const labels *table, const hub_space *space, const lookout *post, search *task,
          int32_t end, way_taker *take, void *context) {
    const node_list found = lookout_entrances(post, task, end);
    const point from = task->points[end];
    int32_t *passing = space->passing;
    int32_t count = 0;
    for (int32_t i = 0; i < found.count; i++) {
        const hub_gate *gate = &table->gates[found.nodes[i]];
        const point offset = {from.x - gate->node.at.x, from.y - gate->node.at.y};
        const double length_squared = offset.x * offset.x + offset.y * offset.y;
        take(context, gate->hub, 0, sqrt(length_squared));
        passing[count] = found.nodes[i];
        count += passes(gate, offset, length_squared);
    }
    for (int32_t i = 0; i < count; i++) {
        const label *own = &table->of_node[passing[i]];
        __builtin_prefetch(own->entries + max_int32(own->runs.first_zero - 2, 0));
        __builtin_prefetch(own->entries + own->runs.first_zero + 1);
    }
    for (int32_t i = 0; i < count; i++) {
        const network_node *node = &table->gates[passing[i]].node;
        const double length = distance(from, node->at);
        const label *own = &table->of_node[passing[i]];
        const label_entry *entries = own->entries;
        const sweep turns = sweep_after(own->runs, turn_key(node, from, length));
        for (int32_t k = turns.first;
             k != turns.end && entry_key(&entries[k]) * turns.step <= turns.limit;
             k += turns.step) {
            take(context, entry_hub(&entries[k]), entries[k].step, length + entries[k].distance);
        }
    }
    (void)deadline_allows(&task->timer, 8 * (int64_t)found.count);
}

static void forget_reach(hub_space *space) {
    for (int32_t i = 0; i < space->reached_count; i++) {
        space->reach[space->reached[i]].cost = INFINITY;
    }
    space->reached_count = 0;
    space->owner = -1;
}

typedef struct spreading {
    hub_reach *reach;
    int32_t *reached; /* the end of that list */
} spreading;

static inline void spread_way(void *context, int32_t hub, int32_t step, double cost) {
    spreading *run = context;
    hub_reach *known = &run->reach[hub];
    const int32_t is_better = -(int32_t)(cost < known->cost);
    *run->reached = hub;
    run->reached += known->cost > DBL_MAX;
    known->step ^= (known->step ^ step) & is_better;
    known->cost = min_double(cost, known->cost);
}

/* Sets `reach` to an end's. */
static void spread_end(const labels *table, hub_space *space, const lookout *post, search *task,
                       int32_t end) {
    forget_reach(space);
    spreading run = {space->reach, space->reached};
    take_ways(table, space, post, task, end, spread_way, &run);
    space->reached_count = (int32_t)(run.reached - space->reached);
    space->owner = search_halted(task) ? -1 : end;
}

typedef struct gathering {
    const hub_reach *reach;
    meeting best;
} gathering;

static inline void gather_way(void *context, int32_t hub, int32_t step, double cost) {
    gathering *run = context;
    if (__builtin_expect(run->reach[hub].cost + cost < run->best.cost, 0)) {
        run->best = (meeting){run->reach[hub].cost + cost, hub, run->reach[hub].step, step};
    }
}

/* Drops the ways in `reach` that are surely longer than one by another hub. It costs more than one
 * meeting, and makes each of many shorter. */
static void drop_detours(const labels *table, hub_space *space) {
    hub_reach *reach = space->reach;
    int32_t kept = 0;
    for (int32_t i = 0; i < space->reached_count; i++) {
        const int32_t hub = space->reached[i];
        const label *own = &table->of_node[table->of_hub[hub].root];
        double least = INFINITY;
        for (int32_t k = 0; k < own->runs.count; k++) {
            least = min_double(reach[entry_hub(&own->entries[k])].cost + own->entries[k].distance,
                               least);
        }
        const bool is_detour = least * NEAR_TIE < reach[hub].cost;
        reach[hub].cost = is_detour ? INFINITY : reach[hub].cost;
        space->reached[kept] = hub;
        kept += !is_detour;
    }
    space->reached_count = kept;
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
    if (space->owner == end && space->pool_used + made.count <= space->pool_size &&
        space->end_count < space->end_mask / 2) {
        *slot_of_end(space, end) = made;
        space->end_count++;
        space->pool_used += made.count;
    }
    return made;
}

static void recall_start(hub_space *space, end_label start) {
    forget_reach(space);
    for (int32_t i = 0; i < start.count; i++) {
        space->reach[start.ways[i].hub] = start.ways[i];
        space->reached[i] = start.ways[i].hub;
    }
    space->reached_count = start.count;
    space->owner = start.location;
}

static inline double cost_through(const hub_space *space, const hub_reach *way) {
    return space->reach[way->hub].cost + way->cost;
}

/* The least is found four at a time, and which way gives it only if the path is wanted. */
static meeting meet_label(const hub_space *space, end_label goal, bool wants_path) {
    const hub_reach *ways = goal.ways;
    double least = INFINITY;
    int32_t i = 0;
    for (; i + 4 <= goal.count; i += 4) {
        const double first =
            min_double(cost_through(space, ways + i), cost_through(space, ways + i + 1));
        const double second =
            min_double(cost_through(space, ways + i + 2), cost_through(space, ways + i + 3));
        least = min_double(min_double(first, second), least);
    }
    for (; i < goal.count; i++) {
        least = min_double(cost_through(space, ways + i), least);
    }
    if (!wants_path || least == INFINITY) {
        return (meeting){.cost = least};
    }
    while (cost_through(space, ways) != least) {
        ways++;
    }
    return (meeting){least, ways->hub, space->reach[ways->hub].step, ways->step};
}

static void spread_briefly(const labels *table, hub_space *space, const lookout *post, search *task,
                           int32_t end) {
    spread_end(table, space, post, task, end);
    if (post->graph->has_corners) {
        drop_detours(table, space);
    }
}

/* Whether an end was remembered changes nothing but the time. */
static meeting meet_in_matrix(const labels *table, hub_space *space, const lookout *post,
                              search *task) {
    if (space->owner != task->start && slot_of_end(space, task->start)->ways == NULL) {
        spread_briefly(table, space, post, task, task->start);
        (void)remember_end(space, task->start);
    }
    end_label goal = *slot_of_end(space, task->goal);
    if (goal.ways == NULL) {
        spread_briefly(table, space, post, task, task->goal);
        goal = remember_end(space, task->goal);
    }
    if (space->owner != task->start) {
        const end_label start = *slot_of_end(space, task->start);
        if (start.ways != NULL) {
            recall_start(space, start);
        } else {
            spread_briefly(table, space, post, task, task->start);
        }
    }
    return meet_label(space, goal, !task->options->omit_path);
}

/* From a step up to the hub. */
static waypoint *draft_way(waypoint *next, const search *task, const tree_step *steps,
                           int32_t step) {
    for (; step >= 0; step = steps[step].parent) {
        *next++ = (waypoint){{task->points[steps[step].place]}, steps[step].place};
    }
    return next;
}

static void draft_path(const hub_tree *tree, int32_t start_step, int32_t goal_step, search *task) {
    waypoint *first = search_draft_many(task, 2 * (int64_t)tree->height + 2);
    if (first == NULL) {
        return;
    }
    first[0] = (waypoint){{task->points[task->goal]}, task->goal};
    waypoint *middle = draft_way(first + 1, task, tree->steps, goal_step);
    waypoint *end = draft_way(middle, task, tree->steps, start_step);
    end--; /* both ways end with the hub */
    for (waypoint *last = end - 1; middle < last; middle++, last--) {
        const waypoint swapped = *middle;
        *middle = *last;
        *last = swapped;
    }
    *end++ = (waypoint){{task->points[task->start]}, task->start};
    task->log->draft.size = (size_t)(end - first) * sizeof(waypoint);
    record_trim_draft(task->log);
}

meeting labels_meet(const labels *table, hub_space *space, const lookout *post, search *task) {
    if (space->ends != NULL) {
        return meet_in_matrix(table, space, post, task);
    }
    const int32_t kept = space->keeps_goal ? task->goal : task->start;
    if (space->owner != kept) {
        spread_end(table, space, post, task, kept);
    }
    gathering run = {space->reach, {.cost = INFINITY}};
    take_ways(table, space, post, task, space->keeps_goal ? task->start : task->goal, gather_way,
              &run);
    const meeting best = run.best;
    return space->keeps_goal ? (meeting){best.cost, best.hub, best.goal_step, best.start_step}
                             : best;
}

bool labels_offer(const labels *table, meeting best, const network *graph, search *task) {
    if (!search_iterate(task)) {
        return false;
    }
    network_count_entrances(graph, task);
    if (best.cost < INFINITY && !task->options->omit_path) {
        draft_path(&table->of_hub[best.hub], best.start_step, best.goal_step, task);
    }
    search_offer_at(task, best.cost);
    return true;
}
