/* `auto`: the straight line, and then the world's index, or the proof that its kind declares. */
#include "solver/search/algorithms.h"

bool search_auto(search *task) {
    const shared_world *world = task->world;
    return search_straight_line(task) ||
           (world->store->prove != NULL ? world->store->prove : world->kind->prove)(task);
}
