/* `auto`: the straight line, and then the proof that the world's kind declares. */
#include "solver/search/algorithms.h"
#include "solver/search/lazy_proof.h"

bool search_auto(search *task) {
    const world_kind *kind = task->world->kind;
    const bool is_own = isinf(task->options->max_step) || kind->has_any_dimension;
    return search_straight_line(task) || (is_own ? kind->prove : prove_lazily)(task);
}
