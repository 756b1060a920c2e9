#include "solver/search/lazy/batch.h"

/* A batch for an oracle that takes pairs runs ahead of what is known, so it is a small share of the
 * calls so far. Any other gets one page of arcs that fall due together. */
enum { LEAST_BATCH = 48, CALLS_PER_PAIR = 32 };

bool arc_batch_create(arc_batch *batch, ledger *book, layers *proof) {
    const search *task = book->task;
    *batch = (arc_batch){book, proof, .arcs = ARENA_ARRAY(task->scratch, due_arc, book->capacity),
                         .repeated = ARENA_ARRAY(task->scratch, due_arc, book->capacity),
                         .waiting = ARENA_ARRAY(task->scratch, waiting_arc, book->capacity)};
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        batch->quotas[side] = arena_filled(task->scratch, task->count, sizeof(arc_quota), 0);
    }
    return !search_halted(task);
}

static inline bool take_turn(const arc_batch *batch, due_arc arc) {
    arc_quota *quota = &batch->quotas[arc.side][arc.head];
    quota->most = quota->batch == batch->number ? quota->most : 2 * quota->taken + 1;
    quota->batch = batch->number;
    const bool has_turn = quota->taken < quota->most;
    quota->taken += has_turn;
    return has_turn;
}

/* Leaves the arcs whose turn it is in `arcs`, and returns how many. */
static int32_t choose(arc_batch *batch, const agenda_page *page, int32_t bucket, due_arc *arcs) {
    const layers *proof = batch->proof;
    const bool is_last = layers_level(proof, bucket + 1) >= batch->book->task->best;
    int32_t count = 0;
    for (int32_t i = 0; i < page->count; i++) {
        const due_arc arc = page->arcs[i];
        const bool is_new = proof->both.sides[arc.side].costs[arc.head] == INFINITY;
        if ((is_last || !is_new) && !layers_want(proof, arc)) {
            continue;
        }
        if (take_turn(batch, arc)) {
            arcs[count++] = arc;
        } else {
            batch->waiting[batch->waiting_count++] = (waiting_arc){arc, bucket};
        }
    }
    return count;
}

/* The ledger's words are found first, so that the waits for them overlap. */
static void gather_page(arc_batch *batch, int32_t bucket) {
    ledger *book = batch->book;
    due_arc arcs[ARCS_PER_PAGE];
    uint32_t *words[ARCS_PER_PAGE];
    const int32_t count = choose(batch, agenda_take(&batch->proof->due, bucket), bucket, arcs);
    int32_t backward = 0;
    for (int32_t i = 0; i < count; i++) {
        words[i] = ledger_word(book, question_of(arcs[i].side, arcs[i].tail, arcs[i].head));
        __builtin_prefetch(words[i]);
        backward += arcs[i].side;
    }
    for (int32_t i = 0; i < count; i++) {
        const question step = question_of(arcs[i].side, arcs[i].tail, arcs[i].head);
        if (ledger_request(book, step, words[i])) {
            batch->arcs[book->count - 1] = arcs[i];
        } else {
            batch->repeated[batch->repeated_count++] = arcs[i];
        }
    }
    batch->proof->weighed[FORWARD] += count - backward;
    batch->proof->weighed[BACKWARD] += backward;
}

static void gather(arc_batch *batch) {
    const ledger *book = batch->book;
    search *task = book->task;
    agenda *due = &batch->proof->due;
    const bool runs_ahead = oracle_takes_pairs(&task->oracle);
    const int64_t wanted = LEAST_BATCH + task->oracle.calls / CALLS_PER_PAIR;
    const int64_t room = min_int64(8 * wanted, book->capacity - ARCS_PER_PAGE);
    do {
        gather_page(batch, agenda_first(due));
    } while (search_work(task, ARCS_PER_PAGE) && runs_ahead && book->count < wanted &&
             book->count + batch->waiting_count + batch->repeated_count < room && due->count > 0 &&
             layers_level(batch->proof, agenda_first(due)) < search_ceiling(task));
}

void arc_batch_ask(arc_batch *batch) {
    ledger *book = batch->book;
    batch->number++;
    batch->waiting_count = batch->repeated_count = 0;
    gather(batch);
    const int32_t count = book->count;
    ledger_ask_batch(book);
    for (int32_t i = 0; i < count; i++) {
        if (book->answers[i] != 0) {
            layers_follow(batch->proof, batch->arcs[i]);
        }
    }
    for (int32_t i = 0; i < batch->repeated_count; i++) {
        const due_arc arc = batch->repeated[i];
        if (ledger_recalls(book, question_of(arc.side, arc.tail, arc.head))) {
            layers_follow(batch->proof, arc);
        }
    }
    for (int32_t i = 0; i < batch->waiting_count; i++) {
        agenda_add(&batch->proof->due, batch->waiting[i].bucket, batch->waiting[i].arc);
    }
}
