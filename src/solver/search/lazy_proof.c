/* Candidate arcs are taken in order of g + length + h, and the oracle is asked only when an arc is
 * next and its head is unsettled. The first arc allowed into a location settles it. */
#include "solver/search/lazy_proof.h"

#include "solver/base/heap.h"
#include "solver/search/lacas_search.h"

enum { CANDIDATES = 64, QUESTIONS_PER_PROBE = 8 };

/* An iteration of LaCAS asks about ten pairs. So a first path may cost a hundredth of all pairs, or
 * five questions for each location if that is less: little beside the proof, if it is wasted. */
enum { PAIRS_PER_LACAS_ITERATION = 1024, LOCATIONS_PER_LACAS_ITERATION = 2 };

/* The next few arcs out of a settled location. */
typedef struct arc_list {
    double last_key; /* with `last_head`: the arcs up to this one have been listed */
    int32_t last_head;
    int32_t next, count;
    int32_t heads[CANDIDATES];
} arc_list;

/* A flood back from the goal, which proves a enclosed goal unreachable long before the search
 * would. It runs beside the search, slowly, while no path is known. */
typedef struct goal_probe {
    int32_t *order; /* first the locations that reach the goal, then the others */
    int32_t reached, head, tail;
} goal_probe;

typedef struct lazy_run {
    search *task;
    double *cost; /* infinite until settled */
    double *ahead;
    int32_t *parents;
    arc_list **arcs;
    int32_t *unsettled; /* may still hold some settled locations */
    int32_t unsettled_count;
    ranking candidates;
    heap open; /* settled locations, by their next arc */
} lazy_run;

static double key_of(const lazy_run *run, int32_t tail, int32_t head) {
    return run->cost[tail] + search_distance(run->task, tail, head) + run->ahead[head];
}

static void list_arcs(lazy_run *run, int32_t tail) {
    arc_list *arcs = run->arcs[tail];
    ranking found = run->candidates;
    const double bound = run->task->best * IMPROVEMENT;
    int32_t kept = 0;
    for (int32_t i = 0; i < run->unsettled_count; i++) {
        const int32_t head = run->unsettled[i];
        const bool open = isinf(run->cost[head]);
        const double key = key_of(run, tail, head);
        run->unsettled[kept] = head;
        kept += open;
        found.keys[found.count] = key;
        found.indices[found.count] = head;
        found.count +=
            open & (key < bound) &
            ((key > arcs->last_key) | ((key == arcs->last_key) & (head > arcs->last_head)));
    }
    (void)search_work(run->task, 2 * (int64_t)run->unsettled_count);
    run->unsettled_count = kept;
    run->task->vectors->sort(found, CANDIDATES, NULL);
    arcs->next = 0;
    arcs->count = min_int32(found.count, CANDIDATES);
    for (int32_t i = 0; i < arcs->count; i++) {
        arcs->last_key = found.keys[i];
        arcs->last_head = arcs->heads[i] = found.indices[i];
    }
}

/* Moves on to a tail's next arc into an unsettled location. Its key, or infinity if none is left.
 */
static double next_key(lazy_run *run, int32_t tail) {
    arc_list *arcs = run->arcs[tail];
    while (arcs->next < arcs->count && !isinf(run->cost[arcs->heads[arcs->next]])) {
        arcs->next++;
    }
    if (arcs->next == CANDIDATES) {
        list_arcs(run, tail);
    }
    return arcs->next < arcs->count ? key_of(run, tail, arcs->heads[arcs->next]) : INFINITY;
}

static void settle(lazy_run *run, int32_t location, int32_t parent, double cost) {
    run->cost[location] = cost;
    run->parents[location] = parent;
    arc_list *arcs = ARENA_ARRAY(run->task->scratch, arc_list, 1);
    if (arcs != NULL && location != run->task->goal) {
        *arcs = (arc_list){.last_key = -INFINITY};
        run->arcs[location] = arcs;
        list_arcs(run, location);
        heap_lower(&run->open, location, next_key(run, location));
    }
}

static void try_first_arc(lazy_run *run) {
    search *task = run->task;
    const int32_t tail = run->open.entries[0].item;
    arc_list *arcs = run->arcs[tail];
    const int32_t head = arcs->heads[arcs->next++];
    const bool allowed = isinf(run->cost[head]) && oracle_connect(&task->oracle, tail, head);
    heap_raise_first(&run->open, next_key(run, tail));
    if (allowed) {
        settle(run, head, tail, run->cost[tail] + search_distance(task, tail, head));
    }
}

/* Asks one question. True once the goal is proved unreachable. */
static bool probe_step(goal_probe *probe, const lazy_run *run) {
    search *task = run->task;
    if (probe->tail == task->count) {
        probe->tail = probe->reached;
        return ++probe->head == probe->reached;
    }
    const int32_t tail = probe->order[probe->tail++];
    if (oracle_connect(&task->oracle, tail, probe->order[probe->head])) {
        probe->order[probe->tail - 1] = probe->order[probe->reached];
        probe->order[probe->reached++] = tail;
        if (!isinf(run->cost[tail])) {
            probe->order = NULL;
        }
    }
    return false;
}

static goal_probe begin_probe(search *task) {
    int32_t *order = isinf(task->best) ? ARENA_ARRAY(task->scratch, int32_t, task->count) : NULL;
    for (int32_t i = 0; order != NULL && i < task->count; i++) {
        order[i] = (task->goal + i) % task->count;
    }
    return (goal_probe){order, 1, 0, 1};
}

static bool begin_run(lazy_run *run, search *task) {
    *run = (lazy_run){.task = task};
    run->cost = ARENA_ARRAY(task->scratch, double, task->count);
    run->ahead = ARENA_ARRAY(task->scratch, double, task->count);
    run->parents = arena_filled(task->scratch, task->count, sizeof(int32_t), 0xff);
    run->arcs = ARENA_ARRAY(task->scratch, arc_list *, task->count);
    run->unsettled = ARENA_ARRAY(task->scratch, int32_t, task->count);
    if (!ranking_create(&run->candidates, task->count, task->scratch) ||
        !heap_create(&run->open, task->count, task->scratch)) {
        return false;
    }
    for (int32_t i = 0; i < task->count; i++) {
        run->cost[i] = INFINITY;
        run->ahead[i] = search_distance(task, i, task->goal);
        run->unsettled[run->unsettled_count] = i;
        run->unsettled_count += search_distance(task, task->start, i) + run->ahead[i] < task->best;
    }
    settle(run, task->start, -1, 0);
    return search_work(task, task->count);
}

static bool search_arcs(search *task) {
    lazy_run run;
    if (!begin_run(&run, task)) {
        return false;
    }
    goal_probe probe = begin_probe(task);
    while (isinf(run.cost[task->goal]) && run.open.entries[0].key < INFINITY) {
        search_prove(task, run.open.entries[0].key);
        if (!search_iterate(task) ||
            (probe.order != NULL && task->iterations % QUESTIONS_PER_PROBE == 0 &&
             probe_step(&probe, &run))) {
            break;
        }
        try_first_arc(&run);
    }
    if (!isinf(run.cost[task->goal])) {
        search_offer_parents(task, run.parents);
    }
    search_record_parents(task, run.parents);
    return true;
}

bool prove_lazily(search *task) {
    const int64_t count = task->count;
    const int64_t budget =
        min_int64(count / LOCATIONS_PER_LACAS_ITERATION, count * count / PAIRS_PER_LACAS_ITERATION);
    return (task->dimensions == 2 && search_briefly_with_lacas(task, budget)) || search_arcs(task);
}
