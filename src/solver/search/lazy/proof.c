/* The layers raise the lower bound and the scout lowers the cost, by turns, until the two meet. */
#include "solver/search/lazy/proof.h"

#include "solver/search/lazy/batch.h"
#include "solver/search/lazy/scout.h"

/* The scout's effort for each call of the layers. A path matters most while there is none. With a
 * gap, a better path also saves calls. */
#define EFFORT_WITHOUT_PATH 0.25
#define EFFORT_WITH_PATH 0.015
#define EFFORT_PER_GAP 8

static double scout_share(const search *task) {
    return (isinf(task->best) ? EFFORT_WITHOUT_PATH : EFFORT_WITH_PATH) +
           min_double(EFFORT_PER_GAP * task->options->gap, 1);
}

static void ask_page(ledger *book, layers *proof, const agenda_page *page) {
    due_arc arcs[ARCS_PER_PAGE];
    ledger_line lines[ARCS_PER_PAGE];
    int32_t count = 0;
    for (int32_t i = 0; i < page->count; i++) {
        arcs[count] = page->arcs[i];
        count += layers_want(proof, page->arcs[i]);
    }
    for (int32_t i = 0; i < count; i++) {
        lines[i] = ledger_find(book, question_of(arcs[i].side, arcs[i].tail, arcs[i].head));
    }
    bool has_followed = false;
    for (int32_t i = 0; i < count; i++) {
        if (!has_followed || layers_want(proof, arcs[i])) {
            proof->weighed[arcs[i].side]++;
            if (ledger_allows(book, &lines[i])) {
                layers_follow(proof, arcs[i]);
                has_followed = true;
            }
        }
    }
}

static void ask_bucket(ledger *book, layers *proof) {
    const int32_t bucket = agenda_first(&proof->due);
    while (proof->due.buckets[bucket] != NULL && search_work(book->task, ARCS_PER_PAGE)) {
        ask_page(book, proof, agenda_take(&proof->due, bucket));
    }
}

static bool run(ledger *book, layers *proof, scout *ahead, arc_batch *batch) {
    search *task = book->task;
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
            continue;
        }
        batch != NULL ? arc_batch_ask(batch, proof) : ask_bucket(book, proof);
        credit += scout_share(task) * (double)(task->oracle.calls - calls);
    }
    return false;
}

bool prove_lazily(search *task) {
    const bool is_batched = oracle_takes_pairs(&task->oracle);
    ledger book;
    layers proof;
    scout ahead;
    arc_batch batch;
    if (!ledger_create(&book, task) || !layers_create(&proof, &book) ||
        !scout_create(&ahead, &book) || (is_batched && !arc_batch_create(&batch, &book))) {
        return false;
    }
    const bool proved = run(&book, &proof, &ahead, is_batched ? &batch : NULL);
    fronts_record_tree(&proof.both);
    return proved;
}
