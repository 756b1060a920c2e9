/* The tentative costs and the queue of a best-first search over a network. */
#ifndef LACAS_NETWORK_FLOOD_H
#define LACAS_NETWORK_FLOOD_H

#include "solver/base/heap.h"
#include "solver/network/network.h"

/* Two costs this close may be in either order, whatever their sums rounded to. */
#define NEAR_TIE (1 + 0x1p-30)

typedef struct visit {
    double cost;
    int32_t parent; /* NO_NODE at the first of a path */
    int8_t arrival; /* allows the turns of every way here that may be the shortest */
    uint8_t mark;   /* for the flood's user */
} visit;

typedef struct flood {
    visit *visits;
    heap open;
    int32_t *touched; /* the nodes with a cost, so that starting anew costs no more than they did */
    int32_t touched_count;
} flood;

static inline bool flood_create(flood *run, int32_t count, arena *memory) {
    *run = (flood){ARENA_ARRAY(memory, visit, count),
                   .touched = ARENA_ARRAY(memory, int32_t, (int64_t)count + 1)};
    if (!heap_create(&run->open, count, memory)) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        run->visits[i] = (visit){INFINITY, NO_NODE, 0, 0};
    }
    return true;
}

static inline void flood_clear(flood *run) {
    for (int32_t i = 0; i < run->touched_count; i++) {
        run->visits[run->touched[i]] = (visit){INFINITY, NO_NODE, 0, 0};
    }
    run->touched_count = 0;
    heap_clear(&run->open);
}

/* Takes an arc that arrives at some cost. True if its head must be expanded, or be so again. */
static inline bool flood_reach(flood *run, int32_t parent, const arc *step, double cost) {
    visit *head = &run->visits[step->to];
    if (cost > head->cost * NEAR_TIE) {
        return false;
    }
    const bool is_tie = cost * NEAR_TIE >= head->cost;
    const int8_t arrival =
        (int8_t)(is_tie ? turn_keys_joined(head->arrival, step->arrival) : step->arrival);
    const bool is_wider = arrival != head->arrival;
    head->arrival = arrival;
    if (cost >= head->cost * IMPROVEMENT) {
        return is_wider;
    }
    run->touched[run->touched_count] = step->to;
    run->touched_count += head->cost == INFINITY;
    head->cost = cost;
    head->parent = parent;
    return true;
}

/* Gives a node that was reached its place in the queue, or INFINITY to leave it out. */
typedef double flood_priority(void *context, int32_t node, double cost);

static inline double flood_by_cost(void *context, int32_t node, double cost) {
    (void)context;
    (void)node;
    return cost;
}

__attribute__((always_inline)) static inline void flood_take(flood *run, int32_t parent,
                                                             const arc *step, double cost,
                                                             flood_priority *priority,
                                                             void *context) {
    if (flood_reach(run, parent, step, cost)) {
        const double key = priority(context, step->to, run->visits[step->to].cost);
        if (key < INFINITY) {
            heap_lower(&run->open, step->to, key);
        }
    }
}

/* Starts anew from one node. */
static inline void flood_from_node(flood *run, int32_t root) {
    flood_clear(run);
    flood_take(run, NO_NODE, &(arc){0, root, 0, 0}, 0, flood_by_cost, NULL);
}

/* Takes the arcs that may follow the arrival at a node. Returns how many there were. */
__attribute__((always_inline)) static inline int32_t flood_expand(flood *run, int32_t from,
                                                                  const arc_fan *fan,
                                                                  flood_priority *priority,
                                                                  void *context) {
    const visit tail = run->visits[from];
    const sweep turns = sweep_after(fan->runs, tail.arrival);
    int32_t i = turns.first;
    for (; i != turns.end && fan->arcs[i].departure * turns.step <= turns.limit; i += turns.step) {
        flood_take(run, from, &fan->arcs[i], tail.cost + fan->arcs[i].length, priority, context);
    }
    return (i - turns.first) * turns.step;
}

/* Drafts the nodes of a flood's path from `last` back to its first. They may include the ends. */
static inline void draft_flooded_nodes(const network *graph, const flood *run, search *task,
                                       int32_t last) {
    for (int32_t next = last; next != NO_NODE; next = run->visits[next].parent) {
        const int32_t location = graph->locations != NULL ? graph->locations[next] : -1;
        search_draft(task, location, point_coordinates(&graph->nodes[next].at));
    }
}

#endif
