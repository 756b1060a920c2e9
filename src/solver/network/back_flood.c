#include "solver/network/back_flood.h"

bool back_flood_create(back_flood *rear, int32_t count, arena *memory) {
    *rear = (back_flood){ARENA_ARRAY(memory, int32_t, (int64_t)count + 1),
                         arena_filled(memory, count, 1, 0)};
    return arena_fine(memory);
}

static void find(back_flood *rear, int32_t node) {
    rear->found[rear->count] = node;
    rear->count += !rear->is_found[node];
    rear->is_found[node] = 1;
}

void back_flood_begin(back_flood *rear, node_list exits) {
    for (; rear->count > 0; rear->count--) {
        rear->is_found[rear->found[rear->count - 1]] = 0;
    }
    rear->next = 0;
    rear->has_met = false;
    for (int32_t i = 0; i < exits.count; i++) {
        find(rear, exits.nodes[i]);
    }
}

bool back_flood_advance(back_flood *rear, const flood *front, const lookout *post, search *task) {
    if (rear->has_met || rear->next == rear->count) {
        return rear->has_met;
    }
    const int32_t from = rear->found[rear->next++];
    rear->has_met = front->visits[from].cost < INFINITY;
    if (!rear->has_met) {
        const arc_fan *fan = lookout_fan(post, task, from, 0);
        task->oracle.calls += network_calls_of_look(post->graph, fan);
        for (int32_t i = 0; i < fan->runs.count; i++) {
            find(rear, fan->arcs[i].to);
        }
    }
    return !search_halted(task);
}
