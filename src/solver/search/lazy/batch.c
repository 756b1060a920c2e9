#include "solver/search/lazy/batch.h"

/* A batch runs ahead of what is known, so it is a small share of the calls so far. */
enum { LEAST_BATCH = 48, CALLS_PER_PAIR = 32 };

bool arc_batch_create(arc_batch *batch, ledger *book) {
    const search *task = book->task;
    *batch = (arc_batch){book, ARENA_ARRAY(task->scratch, batch_entry, book->batch_capacity)};
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        batch->credits[side] = arena_filled(task->scratch, task->count, sizeof(int32_t), 0);
    }
    return !search_halted(task);
}

/* The first arc into a location is often allowed, and the others are then not needed. So it gets
 * one at a time, and one more for each that was blocked. Returns the new count of entries. */
static int32_t gather_page(arc_batch *batch, const layers *proof, const agenda_page *page,
                           int32_t bucket, int32_t count) {
    for (int32_t i = 0; i < page->count; i++) {
        const due_arc arc = page->arcs[i];
        if (layers_want(proof, arc)) {
            const bool is_taken = batch->credits[arc.side][arc.head] >= 0;
            batch->entries[count++] = (batch_entry){arc, is_taken ? -1 : bucket};
            if (is_taken) {
                batch->credits[arc.side][arc.head]--;
                ledger_request(batch->book, question_of(arc.side, arc.tail, arc.head));
            }
        }
    }
    return count;
}

static int32_t gather(arc_batch *batch, layers *proof) {
    const ledger *book = batch->book;
    const int64_t wanted = LEAST_BATCH + book->task->oracle.calls / CALLS_PER_PAIR;
    const int64_t most = min_int64(8 * wanted, book->batch_capacity - ARCS_PER_PAGE);
    int32_t count = 0;
    while (book->batch_count < wanted && count < most && proof->due.count > 0) {
        const int32_t bucket = agenda_first(&proof->due);
        if (layers_level(proof, bucket) >= search_ceiling(book->task)) {
            break;
        }
        count = gather_page(batch, proof, agenda_take(&proof->due, bucket), bucket, count);
    }
    return count;
}

void arc_batch_ask(arc_batch *batch, layers *proof) {
    const int32_t count = gather(batch, proof);
    ledger_ask_batch(batch->book);
    for (int32_t i = 0; i < count; i++) {
        const due_arc arc = batch->entries[i].arc;
        const bool is_wanted = layers_want(proof, arc);
        if (batch->entries[i].bucket >= 0) {
            if (is_wanted) {
                agenda_add(&proof->due, batch->entries[i].bucket, arc);
            }
            continue;
        }
        const bool is_allowed =
            ledger_allows_step(batch->book, question_of(arc.side, arc.tail, arc.head));
        batch->credits[arc.side][arc.head] += is_allowed ? 1 : 2;
        proof->weighed[arc.side]++;
        if (is_wanted && is_allowed) {
            layers_follow(proof, arc);
        }
    }
    (void)search_work(batch->book->task, 4 * (int64_t)count);
}
