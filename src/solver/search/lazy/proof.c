/* The layers raise the lower bound and the scout lowers the cost, by turns, until the two meet. */
#include "solver/search/lazy/proof.h"

#include "solver/search/lazy/batch.h"
#include "solver/search/lazy/scout.h"

/* The scout's effort for each call of the layers. A path matters most while there is none. With a
 * gap, a better path also saves calls. */
#define EFFORT_WITHOUT_PATH 0.25
#define EFFORT_WITH_PATH 0.01
#define EFFORT_PER_GAP 8

/* From the second round in a row that gains little, each halves it. */
static double scout_share(const scout *ahead) {
    const search *task = ahead->book->task;
    const double share = (isinf(task->best) ? EFFORT_WITHOUT_PATH : EFFORT_WITH_PATH) +
                         min_double(EFFORT_PER_GAP * task->options->gap, 1);
    return ldexp(share, -max_int32(ahead->idle_rounds - 1, 0));
}

/* Locations are scanned from only once a bucket is empty, since its other arcs may reach what they
 * would list. */
static void ask_bucket(arc_batch *batch) {
    agenda *due = &batch->proof->due;
    const int32_t bucket = agenda_first(due);
    do {
        arc_batch_ask(batch);
    } while (agenda_has(due, bucket) && !search_halted(batch->book->task));
}

static bool run(layers *proof, scout *ahead, arc_batch *batch) {
    search *task = batch->book->task;
    double credit = 0;
    for (layers_prepare(proof); !search_halted(task); layers_prepare(proof)) {
        const double level = layers_level(proof, agenda_first(&proof->due));
        if (proof->is_exhausted || level >= search_ceiling(task)) {
            return proof->is_exhausted || search_conclude(task, level);
        }
        search_prove(task, level);
        const int64_t calls = task->oracle.calls;
        if (credit > 0) {
            credit -= scout_advance(ahead);
        } else {
            ask_bucket(batch);
            credit += scout_share(ahead) * (double)(task->oracle.calls - calls);
        }
        /* A path that meets the level spares the scans from all that was reached with it. */
        if (level >= search_ceiling(task) * IMPROVEMENT) {
            return search_conclude(task, level);
        }
    }
    return false;
}

bool prove_lazily(search *task) {
    ledger book;
    layers proof;
    scout ahead;
    arc_batch batch;
    if (!ledger_create(&book, task) || !layers_create(&proof, &book) ||
        !scout_create(&ahead, &book) || !arc_batch_create(&batch, &book, &proof)) {
        return false;
    }
    const bool proved = run(&proof, &ahead, &batch);
    fronts_record_tree(&proof.both);
    return proved;
}
