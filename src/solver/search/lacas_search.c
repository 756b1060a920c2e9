/* LaCAS and its variants (Okumura, 2024, Algorithm 1 and Section 4). */
#include "solver/base/deque.h"
#include "solver/search/algorithms.h"
#include "solver/search/successors.h"

enum { ARCS_PER_CHUNK = 13, NONE = -1 };

typedef struct lacas_variant {
    bool anytime;     /* go on after the first path */
    bool grandparent; /* LaCAT */
    bool eager;       /* PE */
} lacas_variant;

/* The heads of some arcs that leave one node. */
typedef struct arc_chunk {
    struct arc_chunk *next;
    int32_t count;
    int32_t heads[ARCS_PER_CHUNK];
} arc_chunk;

typedef struct node {
    point at; /* along the first two axes */
    double cost;
    arc_chunk *arcs;
    successor_queue successors;
    int32_t location;
    int32_t parent;
    bool spreading;
} node;

typedef struct lacas_run {
    search *task;
    lacas_variant variant;
    successor_source source;
    node *nodes; /* in order of discovery */
    int32_t node_count, node_capacity;
    int32_t *node_of; /* by location */
    deque open;
    deque improved;
    int32_t goal;   /* its node, once it has reached the top of the open list */
    double offered; /* the goal's cost when its path was last offered */
    double ceiling; /* with a gap, paths that cost this much need not be found */
} lacas_run;

static int32_t add_node(lacas_run *run, int32_t location) {
    if (run->node_count == run->node_capacity) {
        node *grown = arena_grow(run->task->scratch, run->nodes, &run->node_capacity, sizeof(node));
        if (grown == NULL) {
            return NONE;
        }
        run->nodes = grown;
    }
    run->nodes[run->node_count] = (node){.at = plane_point(search_at(run->task, location)),
                                         .cost = INFINITY,
                                         .successors = {.cursor = KD_CURSOR_START},
                                         .location = location,
                                         .parent = NONE};
    run->node_of[location] = run->node_count;
    return run->node_count++;
}

static inline double cost_through(const lacas_run *run, const node *from, const node *to) {
    return from->cost + (run->task->points != NULL
                             ? distance(from->at, to->at)
                             : search_distance(run->task, from->location, to->location));
}

static inline bool may_improve_goal(const lacas_run *run, const node *from) {
    const node *goal = &run->nodes[run->goal];
    return cost_through(run, from, goal) < min_double(goal->cost, run->ceiling);
}

/* Lowers the cost of an arc's head if it can, and then marks the head for spreading. */
static inline void relax(lacas_run *run, int32_t tail, int32_t head) {
    node *to = &run->nodes[head];
    const double cost = cost_through(run, &run->nodes[tail], to);
    if (cost < to->cost * IMPROVEMENT) {
        to->cost = cost;
        to->parent = tail;
        if (!to->spreading && (to->arcs != NULL || run->goal != NONE)) {
            to->spreading = true;
            deque_push_bottom(&run->improved, head, run->task->scratch);
        }
    }
}

/* Rewires the tree below improved nodes, and revives those that matter again. */
static void spread(lacas_run *run) {
    while (run->improved.count > 0 && search_work(run->task, 8)) {
        const int32_t tail = deque_pop(&run->improved);
        node *from = &run->nodes[tail];
        from->spreading = false;
        if (run->goal != NONE && may_improve_goal(run, from)) {
            deque_push_top(&run->open, tail, run->task->scratch);
        }
        for (const arc_chunk *arcs = from->arcs; arcs != NULL; arcs = arcs->next) {
            for (int32_t i = 0; i < arcs->count; i++) {
                relax(run, tail, arcs->heads[i]);
            }
            (void)search_work(run->task, ARCS_PER_CHUNK);
        }
    }
}

static void add_arc(lacas_run *run, int32_t tail, int32_t head) {
    node *from = &run->nodes[tail];
    if (from->arcs == NULL || from->arcs->count == ARCS_PER_CHUNK) {
        arc_chunk *chunk = ARENA_ARRAY(run->task->scratch, arc_chunk, 1);
        if (chunk == NULL) {
            return;
        }
        chunk->next = from->arcs;
        chunk->count = 0;
        from->arcs = chunk;
    }
    from->arcs->heads[from->arcs->count++] = head;
    relax(run, tail, head);
    spread(run);
}

static void reach(lacas_run *run, int32_t tail, int32_t location) {
    search *task = run->task;
    const bool known = run->node_of[location] != NONE;
    const int32_t head = known ? run->node_of[location] : add_node(run, location);
    if (head == NONE) {
        return;
    }
    const int32_t above = run->nodes[tail].parent;
    if (run->variant.grandparent && above != NONE && above != head &&
        search_reaches(task, run->nodes[above].location, location) &&
        oracle_connect(&task->oracle, run->nodes[above].location, location)) {
        add_arc(run, above, head);
    }
    add_arc(run, tail, head);
    if (!known || task->options->reinsert) {
        deque_push_top(&run->open, head, task->scratch);
    }
}

/* The successor that comes last ends up on top of the open list. */
static void order_batch(search *task, ranking batch) {
    const bool sorted = task->options->order == LACAS_ORDER_SORTED;
    for (int32_t i = 0; i < batch.count; i++) {
        batch.keys[i] = sorted ? -search_distance_squared(task, batch.indices[i], task->goal)
                               : random_unit(&task->random);
    }
    task->vectors->sort(batch, batch.count, NULL);
}

static void expand_top(lacas_run *run) {
    const int32_t top = deque_top(&run->open);
    node *from = &run->nodes[top];
    if ((run->goal != NONE && !may_improve_goal(run, from)) ||
        !successors_next(&run->source, from->location, &from->successors)) {
        (void)deque_pop(&run->open);
        return;
    }
    if (run->task->options->rolling) {
        deque_push_bottom(&run->open, deque_pop(&run->open), run->task->scratch);
    }
    const ranking batch = run->source.batch;
    order_batch(run->task, batch);
    for (int32_t i = 0; i < batch.count; i++) {
        reach(run, top, batch.indices[i]);
    }
}

static void offer_path(lacas_run *run, int32_t goal) {
    if (goal != NONE && run->nodes[goal].cost < run->offered) {
        run->offered = run->nodes[goal].cost;
        for (int32_t next = goal; next != NONE; next = run->nodes[next].parent) {
            search_draft_location(run->task, run->nodes[next].location);
        }
        search_offer(run->task);
        run->ceiling = run->task->options->gap > 0 ? search_ceiling(run->task) : INFINITY;
    }
}

static void record_tree(const lacas_run *run) {
    const int32_t count = search_start_tree(run->task) ? run->node_count : 0;
    for (int32_t i = 0; i < count; i++) {
        if (run->nodes[i].parent != NONE) {
            search_tree_edge(run->task,
                             search_at(run->task, run->nodes[run->nodes[i].parent].location),
                             search_at(run->task, run->nodes[i].location));
        }
    }
}

/* Any shorter path leaves the known arcs at a node that has successors left. */
static double least_unexplored(const lacas_run *run) {
    const node *goal = &run->nodes[run->goal];
    double least = goal->cost;
    for (int32_t i = 0; i < run->node_count; i++) {
        if (!successors_are_spent(&run->nodes[i].successors)) {
            least = min_double(least, cost_through(run, &run->nodes[i], goal));
        }
    }
    return least;
}

/* True if the open list ran empty, which is a proof unless a gap helped. */
static bool search_with_lacas(search *task, lacas_variant variant) {
    lacas_run run = {
        .task = task, .variant = variant, .goal = NONE, .offered = INFINITY, .ceiling = INFINITY};
    if (!successor_source_create(&run.source, task, variant.eager)) {
        return false;
    }
    run.node_of = arena_filled(task->scratch, task->count, sizeof(int32_t), 0xff);
    if (run.node_of == NULL || add_node(&run, task->start) == NONE) {
        return false;
    }
    run.nodes[0].cost = 0;
    deque_push_top(&run.open, 0, task->scratch);
    while (run.open.count > 0 && search_iterate(task)) {
        if (run.nodes[deque_top(&run.open)].location == task->goal) {
            run.goal = deque_top(&run.open);
            if (!variant.anytime) {
                break;
            }
        }
        expand_top(&run);
        offer_path(&run, run.goal);
    }
    /* A limit may strike while the goal is known but not yet on top. */
    offer_path(&run, run.node_of[task->goal]);
    record_tree(&run);
    return run.open.count == 0 && (isinf(run.ceiling) || run.goal == NONE ||
                                   search_conclude(task, least_unexplored(&run)));
}

bool search_lacas(search *task) {
    return search_with_lacas(task, (lacas_variant){0});
}

bool search_lacat(search *task) {
    return search_with_lacas(task, (lacas_variant){.grandparent = true});
}

bool search_lacas_star(search *task) {
    return search_with_lacas(task, (lacas_variant){.anytime = true});
}

bool search_lacat_star(search *task) {
    return search_with_lacas(task, (lacas_variant){.anytime = true, .grandparent = true});
}

bool search_pe(search *task) {
    return search_with_lacas(task, (lacas_variant){.eager = true});
}
