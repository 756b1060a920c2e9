#include "solver/worlds/boxes/proof.h"

#include "solver/base/heap.h"

static void expand(search *task, int32_t from, double *costs, int32_t *parents, heap *open) {
    for (int32_t to = 0; to < task->count && search_work(task, task->dimensions); to++) {
        const double cost = costs[from] + search_distance(task, from, to);
        if (cost < costs[to] * IMPROVEMENT && search_reaches(task, from, to) &&
            oracle_connect(&task->oracle, from, to)) {
            costs[to] = cost;
            parents[to] = from;
            heap_lower(open, to, cost + search_distance(task, to, task->goal));
            if (to == task->goal) {
                search_offer_parents(task, parents);
            }
        }
    }
}

bool prove_among_boxes(search *task) {
    double *costs = ARENA_ARRAY(task->scratch, double, task->count);
    int32_t *parents = arena_filled(task->scratch, task->count, sizeof(int32_t), 0xff);
    heap open;
    if (!heap_create(&open, task->count, task->scratch)) {
        return false;
    }
    for (int32_t i = 0; i < task->count; i++) {
        costs[i] = i == task->start ? 0 : INFINITY;
    }
    heap_lower(&open, task->start, 0);
    while (open.count > 0 && open.entries[0].key < task->best * IMPROVEMENT) {
        search_prove(task, open.entries[0].key);
        if (!search_iterate(task)) {
            break;
        }
        expand(task, heap_pop(&open), costs, parents, &open);
    }
    search_record_parents(task, parents);
    return true;
}
