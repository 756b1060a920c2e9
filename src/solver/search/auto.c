/* `auto`: the straight line, and then the proof that the world's kind declares. */
#include "solver/search/algorithms.h"
#include "solver/search/lazy_proof.h"

bool search_auto(search *task) {
    return search_straight_line(task) ||
           (isinf(task->options->max_step) ? task->world->kind->prove : prove_lazily)(task);
}
