/* `auto`: the straight line, and then the proof that the world's kind declares. */
#include "solver/search/algorithms.h"

bool search_auto(search *task) {
    if (search_iterate(task) && oracle_connect(&task->oracle, task->start, task->goal)) {
        search_draft_location(task, task->goal);
        search_draft_location(task, task->start);
        search_offer(task);
        return true;
    }
    return task->world->kind->prove(task);
}
