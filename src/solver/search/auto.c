/* `auto`: a first path from LaCAS, on a small budget, and then a proof that suits the oracle. */
#include "solver/search/algorithms.h"
#include "solver/search/lacas_search.h"
#include "solver/search/lazy_proof.h"
#include "solver/worlds/grid/proof.h"
#include "solver/worlds/segments/proof.h"

/* True if LaCAS happened to exhaust the search. */
static bool first_path(search *task, int64_t budget) {
    const arena_mark mark = task->scratch->top;
    const bool proved = search_with_lacas(task, (lacas_variant){.budget = 8 + budget});
    arena_rewind(task->scratch, mark);
    return proved;
}

bool search_auto(search *task) {
    if (search_iterate(task) && oracle_connect(&task->oracle, task->start, task->goal)) {
        search_draft_location(task, task->goal);
        search_draft_location(task, task->start);
        search_offer(task);
        return true;
    }
    const int64_t count = task->count;
    const lacas_oracle type = task->world->description.oracle;
    if (type == LACAS_ORACLE_SEGMENTS) {
        /* The corridor is a search over the segments' ends, so it pays where they are far fewer. */
        const bool use_corridor = 20 * (int64_t)task->oracle.segments->count <= count;
        return first_path(task, count / 24) || prove_among_segments(task, use_corridor);
    }
    if (type == LACAS_ORACLE_GRID && corners_are_locations(task)) {
        return first_path(task, count / 128) || prove_over_corners(task);
    }
    return first_path(task, min_int64(count / 2, count * count / 1024)) || prove_lazily(task);
}
