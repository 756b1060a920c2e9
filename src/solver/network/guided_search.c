#include "solver/network/guided_search.h"

/* Once half of a limit is spent, a search with this weight on the way ahead gets a first path. */
#define HURRIED_WEIGHT 2.0

/* A threshold is ahead of the least key by shares of how far that has risen, and of itself. */
#define THRESHOLD_GROWTH 0.5
#define FIRST_SLACK 0x1p-10

enum { ITERATIONS_PER_CLOCK = 256, NODES_IN_CACHE = 16384 };

/* In a limited network, the flood from the goal makes one look for so many iterations. */
enum { ITERATIONS_PER_BACK_LOOK = 16 };

/* There the bound in the plane costs as much as so many steps in a look: for each node, and once
 * for each corner. It is used when it would have paid. */
enum { PLANE_STEPS_PER_NODE = 64, PLANE_STEPS_PER_CORNER = 64 };

enum { IS_EXIT = 1, IS_MEASURED = 2, IS_CLOSED = 4 };

typedef struct heading {
    const network_node *nodes;
    point goal;
    double weight;
    const landmarks *guides;
    landmark_goal bounds;
    bool is_sparing;
    bool uses_plane;
    int64_t spare_steps; /* that its looks found beyond PLANE_STEPS_PER_NODE each */

    /* Most nodes that are reached are never expanded. Those above this key wait in a plain list. */
    double threshold;
    double least_key;
    deferred *later;
    int32_t later_count, later_room;
} heading;

bool guided_search_create(guided_search *space, const network *graph, search *task, arena *memory) {
    *space = (guided_search){.exits = ARENA_ARRAY(memory, int32_t, graph->count),
                             .later = ARENA_ARRAY(memory, deferred, (int64_t)graph->count + 1)};
    if (graph->corners != NULL) {
        space->plane = plane_bound_create(graph->corners, task, memory);
        space->in_plane = ARENA_ARRAY(memory, double, graph->count);
    }
    return lookout_create(&space->post, graph, task, memory) &&
           (!graph->is_limited || back_flood_create(&space->rear, graph->count, memory)) &&
           flood_create(&space->run, graph->count, memory);
}

static inline double estimate(const heading *way, int32_t at, double cost) {
    const double straight = distance(way->nodes[at].at, way->goal);
    const double ahead = way->guides == NULL
                             ? straight
                             : max_double(straight, landmarks_bound(way->guides, &way->bounds, at));
    return cost + way->weight * ahead;
}

static inline double queue_or_defer(void *context, int32_t at, double cost) {
    heading *way = context;
    const double key = estimate(way, at, cost);
    const bool waits = (key > way->threshold) & (way->later_count < way->later_room);
    way->later[way->later_count] = (deferred){key, cost, at};
    way->later_count += waits;
    return waits ? INFINITY : key;
}

/* Whether any node is left. If so, the first in the queue has the least key of all. */
static bool refill(flood *run, heading *way) {
    while (way->later_count > 0 &&
           (run->open.count == 0 || run->open.entries[0].key > way->threshold)) {
        double least = run->open.count > 0 ? run->open.entries[0].key : INFINITY;
        for (int32_t i = 0; i < way->later_count; i++) {
            least = min_double(way->later[i].key, least);
        }
        way->least_key = min_double(way->least_key, least);
        way->threshold = least + THRESHOLD_GROWTH * (least - way->least_key) + FIRST_SLACK * least;
        int32_t kept = 0;
        for (int32_t i = 0; i < way->later_count; i++) {
            const deferred next = way->later[i];
            way->later[kept] = next;
            kept += next.key > way->threshold;
            if (next.key <= way->threshold && run->visits[next.node].cost == next.cost) {
                heap_lower(&run->open, next.node, next.key);
            }
        }
        way->later_count = kept;
    }
    return run->open.count > 0;
}

/* Whether some entrance is in a region with an exit. Only an end where obstacles meet has several,
 * and each comes in runs. */
static bool may_join(const guided_search *space, node_list entrances) {
    const int32_t *regions = space->post.graph->regions;
    for (int32_t i = 0; regions != NULL && i < entrances.count; i++) {
        const int32_t region = regions[entrances.nodes[i]];
        const bool is_new = i == 0 || region != regions[entrances.nodes[i - 1]];
        for (int32_t k = 0; is_new && k < space->exit_count; k++) {
            const int32_t other = regions[space->exits[k]];
            if (other == region || other == ANY_REGION || region == ANY_REGION) {
                return true;
            }
        }
    }
    return regions == NULL && space->exit_count > 0;
}

static void mark_exits(guided_search *space, search *task) {
    for (; space->exit_count > 0; space->exit_count--) {
        space->run.visits[space->exits[space->exit_count - 1]].mark = 0;
    }
    const node_list found = lookout_entrances(&space->post, task, task->goal);
    for (int32_t i = 0; i < found.count; i++) {
        if (space->run.visits[found.nodes[i]].mark != IS_EXIT) {
            space->run.visits[found.nodes[i]].mark = IS_EXIT;
            space->exits[space->exit_count++] = found.nodes[i];
        }
    }
}

static heading set_out(guided_search *space, search *task, double weight) {
    const network *graph = space->post.graph;
    flood *run = &space->run;
    heading way = {graph->nodes,
                   task->points[task->goal],
                   weight,
                   space->guides,
                   .is_sparing = task->options->gap > 0 && !graph->has_corners,
                   .uses_plane = space->plane != NULL && !graph->is_limited,
                   .least_key = INFINITY,
                   .later = space->later,
                   .later_room = graph->count};
    flood_clear(run);
    mark_exits(space, task);
    if (way.guides != NULL) {
        landmarks_aim(way.guides, graph, (node_list){space->exits, space->exit_count}, way.goal,
                      &way.bounds);
    }
    if (graph->is_limited) {
        back_flood_begin(&space->rear, (node_list){space->exits, space->exit_count});
    }
    const node_list entrances = lookout_entrances(&space->post, task, task->start);
    const int32_t count = may_join(space, entrances) ? entrances.count : 0;
    for (int32_t i = 0; i < count; i++) {
        const arc step = entrance_arc(graph, task->points[task->start], entrances.nodes[i]);
        flood_take(run, NO_NODE, &step, step.length, queue_or_defer, &way);
    }
    network_count_entrances(graph, task);
    return way;
}

static bool is_half_spent(const search *task) {
    return task->iterations == task->options->max_iterations / 2 ||
           (task->iterations % ITERATIONS_PER_CLOCK == 0 &&
            clock_seconds() - task->began > task->options->time_limit / 2);
}

/* In a large network each arc would wait for its head by itself. */
static inline void prefetch_heads(const network *graph, const flood *run, const arc_fan *fan,
                                  int32_t arrival) {
    const sweep turns = sweep_after(fan->runs, arrival);
    for (int32_t i = turns.first; graph->count > NODES_IN_CACHE && i != turns.end;
         i += turns.step) {
        __builtin_prefetch(&graph->nodes[fan->arcs[i].to]);
        __builtin_prefetch(&run->visits[fan->arcs[i].to]);
    }
}

/* The bound in the plane takes a look, so a node gets it only when it comes first. True if that
 * puts it back in the queue, or rules it out. */
static bool is_put_back(guided_search *space, search *task, int32_t at, double key, double weight) {
    visit *own = &space->run.visits[at];
    if ((own->mark & IS_MEASURED) == 0) {
        own->mark |= IS_MEASURED;
        space->in_plane[at] = plane_bound_to_goal(space->plane, task, at);
    }
    const double raised = own->cost + weight * space->in_plane[at];
    if (raised > key && raised < INFINITY) {
        heap_lower(&space->run.open, at, raised);
    }
    return raised > key;
}

/* What follows a look in a limited network. False if there is no path. Where obstacles meet, the
 * way to a goal may have to bend in the open, and the bound in the plane does not hold. */
static bool after_limited_look(guided_search *space, search *task, heading *way, int32_t steps) {
    way->spare_steps += steps - PLANE_STEPS_PER_NODE;
    const network *graph = space->post.graph;
    way->uses_plane = graph->corners != NULL && graph->regions[task->goal] != ANY_REGION &&
                      way->spare_steps > (int64_t)PLANE_STEPS_PER_CORNER * graph->corners->count;
    return task->iterations % ITERATIONS_PER_BACK_LOOK != 0 ||
           back_flood_advance(&space->rear, &space->run, &space->post, task);
}

/* Among locations, a weight would reopen most nodes many times for small gains. A node is left
 * closed unless it gains even with the arc weighted, which keeps the costs along a shortest path
 * within the weight. Among corners that would lose the turns of the better way. */
static int32_t expand_sparingly(flood *run, int32_t from, const arc_fan *fan, heading *way) {
    const double cost = run->visits[from].cost;
    run->visits[from].mark |= IS_CLOSED;
    for (int32_t i = 0; i < fan->runs.count; i++) {
        const arc *step = &fan->arcs[i];
        visit *head = &run->visits[step->to];
        const double weight = (head->mark & IS_CLOSED) != 0 ? way->weight : 1;
        if (cost + weight * step->length < head->cost * IMPROVEMENT) {
            head->mark &= (uint8_t)~IS_CLOSED;
            flood_take(run, from, step, cost + step->length, queue_or_defer, way);
        }
    }
    return fan->runs.count;
}

/* False if there is no path. */
static inline bool expand(guided_search *space, search *task, heading *way, int32_t from) {
    const network *graph = space->post.graph;
    flood *run = &space->run;
    const arc_fan *fan = lookout_fan(&space->post, task, from, run->visits[from].arrival);
    task->oracle.calls += network_calls_of_look(graph, fan);
    prefetch_heads(graph, run, fan, run->visits[from].arrival);
    const int32_t arcs = way->is_sparing ? expand_sparingly(run, from, fan, way)
                                         : flood_expand(run, from, fan, queue_or_defer, way);
    (void)deadline_allows(&task->timer, arcs);
    return !graph->is_limited || after_limited_look(space, task, way, fan->runs.count);
}

static void hurry(const guided_search *patient, search *task);

/* Returns the exit at which the path leaves the network, or NO_NODE. Nodes are reopened, so some
 * node of a shortest path always waits at no more than `weight` times its true cost. So no key that
 * comes first is more than that times the optimum. */
static int32_t run_search(guided_search *space, search *task, double weight) {
    const network *graph = space->post.graph;
    flood *run = &space->run;
    heading way = set_out(space, task, weight);
    bool may_hurry = weight < HURRIED_WEIGHT && graph->locations != NULL && !space->only_drafts;
    int32_t last = NO_NODE;
    double reached = 0;
    while (last == NO_NODE && refill(run, &way) && search_iterate(task)) {
        const double key = run->open.entries[0].key;
        reached = weight == 1 ? key : max_double(key, reached);
        network_prefetch_fan(graph, run->open.entries[0].item);
        const int32_t next = heap_pop(&run->open);
        network_prefetch_fan(graph, run->open.count > 0 ? run->open.entries[0].item : next);
        if (run->visits[next].mark == IS_EXIT) {
            last = next;
            break;
        }
        if (!(way.uses_plane && is_put_back(space, task, next, key, weight)) &&
            !expand(space, task, &way, next)) {
            break;
        }
        if (may_hurry && is_half_spent(task)) {
            may_hurry = false;
            hurry(space, task);
        }
    }
    /* A key that was taken before a halt still holds. */
    task->lower_bound = max_double(task->lower_bound, reached / weight * (1 - 0x1p-30));
    return last;
}

static void draft_path(const guided_search *space, search *task, int32_t last) {
    if (last != NO_NODE) {
        search_draft_location(task, task->goal);
        draft_flooded_nodes(space->post.graph, &space->run, task, last);
        search_draft_location(task, task->start);
        record_trim_draft(task->log);
    }
}

static void offer_draft(search *task) {
    if (task->log->draft.size > 0) {
        search_offer(task);
    }
}

/* Its work is not counted, so that a search that ends in time gives the same row either way. */
static void hurry(const guided_search *patient, search *task) {
    const int64_t iterations = task->iterations;
    const int64_t calls = task->oracle.calls;
    const double lower_bound = task->lower_bound;
    int32_t last = NO_NODE;
    const arena_mark mark = task->scratch->top;
    const network *graph = patient->post.graph;
    guided_search space = *patient;
    space.exit_count = 0;
    space.exits = ARENA_ARRAY(task->scratch, int32_t, graph->count);
    space.later = ARENA_ARRAY(task->scratch, deferred, (int64_t)graph->count + 1);
    if ((!graph->is_limited || back_flood_create(&space.rear, graph->count, task->scratch)) &&
        flood_create(&space.run, graph->count, task->scratch)) {
        last = run_search(&space, task, HURRIED_WEIGHT);
    }
    task->iterations = iterations;
    task->oracle.calls = calls;
    task->lower_bound = lower_bound;
    task->out_of_iterations = false;
    draft_path(&space, task, last);
    offer_draft(task);
    arena_rewind(task->scratch, mark);
}

static void record_flood(const network *graph, const flood *run, search *task, point root) {
    const int32_t count = search_start_tree(task) ? run->touched_count : 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t parent = run->visits[run->touched[i]].parent;
        search_tree_edge(task,
                         point_coordinates(parent == NO_NODE ? &root : &graph->nodes[parent].at),
                         point_coordinates(&graph->nodes[run->touched[i]].at));
    }
}

/* It leaves room for the rounding of the lower bound. */
static double weight_for_gap(const search *task) {
    return max_double((1 + task->options->gap) * (1 - 0x1p-27), 1);
}

void guided_search_draft(guided_search *space, search *task, double heaviest) {
    draft_path(space, task, run_search(space, task, min_double(weight_for_gap(task), heaviest)));
    record_flood(space->post.graph, &space->run, task, task->points[task->start]);
}

bool guided_search_conclude(search *task) {
    offer_draft(task);
    return weight_for_gap(task) == 1 || isinf(task->best) ||
           search_conclude(task, task->lower_bound);
}

bool guided_search_prove(guided_search *space, search *task) {
    guided_search_draft(space, task, HEAVIEST_GAP_WEIGHT);
    return guided_search_conclude(task);
}
