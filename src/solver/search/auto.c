/* `auto`: the straight line, and then the proof that the world's kind declares. */
#include "solver/search/algorithms.h"

bool search_auto(search *task) {
    return search_straight_line(task) || task->world->kind->prove(task);
}
