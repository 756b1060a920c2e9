#include "solver/search/lazy/batch.h"

/* A batch for an oracle that takes pairs runs ahead of what is known, so it is a small share of the
 * calls so far. Any other gets one page of arcs that fall due together. */
enum { LEAST_BATCH = 48, CALLS_PER_PAIR = 32 };

bool arc_batch_create(arc_batch *batch, ledger *book, layers *proof) {
    const search *task = book->task;
    *batch =
        (arc_batch){book, proof, .asked = ARENA_ARRAY(task->scratch, taken_arc, book->capacity)};
    batch->repeated.items = ARENA_ARRAY(task->scratch, taken_arc, book->capacity);
    batch->waiting.items = ARENA_ARRAY(task->scratch, taken_arc, book->capacity);
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        batch->quotas[side] = arena_filled(task->scratch, task->count, sizeof(arc_quota), 0);
    }
    return !search_halted(task);
}

static inline bool take_turn(arc_quota *quota, uint32_t batch) {
    const uint32_t stays = -(uint32_t)(quota->batch == batch);
    const uint32_t most = (stays & quota->most) | (~stays & (2 * quota->taken + 1));
    const bool has_turn = quota->taken < most;
    *quota = (arc_quota){batch, quota->taken + has_turn, most};
    return has_turn;
}

/* Copies the arcs of a page that are still wanted, and returns how many. Most lead to new
 * locations, and need no look unless the best path is near. */
static int32_t sift_page(const layers *proof, const agenda_page *page, int32_t bucket,
                         due_arc *wanted) {
    const double *costs = proof->both.sides[page->side].costs;
    const bool is_far = layers_level(proof, bucket + 1) < proof->both.book->task->best;
    due_arc doubtful[ARCS_PER_PAGE] = {{0}};
    int32_t count = 0;
    for (int32_t i = 0; i < page->count; i++) {
        wanted[count] = doubtful[i - count] = page->arcs[i];
        count += is_far & (costs[page->arcs[i].head] == INFINITY);
    }
    for (int32_t i = page->count - count - 1; i >= 0; i--) {
        wanted[count] = doubtful[i];
        count += layers_want(proof, page->side, doubtful[i]);
    }
    return count;
}

/* Keeps the arcs whose turn it is, and returns how many. */
static int32_t take_turns(arc_batch *batch, due_arc *arcs, int32_t count, int32_t side,
                          int32_t bucket) {
    arc_quota *quotas = batch->quotas[side];
    const uint32_t number = batch->number;
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        if (take_turn(&quotas[arcs[i].head], number)) {
            arcs[kept++] = arcs[i];
        } else {
            batch->waiting.items[batch->waiting.count++] = (taken_arc){arcs[i], side, bucket};
        }
    }
    return kept;
}

/* The places in the ledger are found first, so that the waits for them overlap. */
static void gather_page(arc_batch *batch, int32_t bucket) {
    const agenda_page *page = agenda_take(&batch->proof->due, bucket);
    const int32_t side = page->side;
    ledger *book = batch->book;
    due_arc arcs[ARCS_PER_PAGE] = {{0}};
    pair_place places[ARCS_PER_PAGE];
    const int32_t count =
        take_turns(batch, arcs, sift_page(batch->proof, page, bucket, arcs), side, bucket);
    batch->proof->weighed[side] += count;
    for (int32_t i = 0; i < count; i++) {
        places[i] = ledger_place(book, question_of(side, arcs[i].tail, arcs[i].head));
        __builtin_prefetch(places[i].word);
    }
    for (int32_t i = 0; i < count; i++) {
        batch->asked[book->count] = batch->repeated.items[batch->repeated.count] =
            (taken_arc){arcs[i], side, bucket};
        batch->repeated.count +=
            !ledger_request_at(book, question_of(side, arcs[i].tail, arcs[i].head), places[i]);
    }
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
             book->count + batch->waiting.count + batch->repeated.count < room &&
             due->page_count > 0 &&
             layers_level(batch->proof, agenda_first(due)) < search_ceiling(task));
}

void arc_batch_ask(arc_batch *batch) {
    ledger *book = batch->book;
    batch->number++;
    batch->waiting.count = batch->repeated.count = 0;
    gather(batch);
    const int32_t count = book->count;
    ledger_ask_batch(book);
    for (int32_t i = 0; i < count; i++) {
        if (book->answers[i] != 0) {
            layers_follow(batch->proof, batch->asked[i].side, batch->asked[i].arc);
        }
    }
    for (int32_t i = 0; i < batch->repeated.count; i++) {
        const taken_arc again = batch->repeated.items[i];
        if (ledger_recalls(book, question_of(again.side, again.arc.tail, again.arc.head))) {
            layers_follow(batch->proof, again.side, again.arc);
        }
    }
    for (int32_t i = 0; i < batch->waiting.count; i++) {
        const taken_arc later = batch->waiting.items[i];
        agenda_add(&batch->proof->due, later.side, later.bucket, later.arc);
    }
}
