#include "solver/search/lazy/ledger.h"

#include <string.h>

enum { LEAST_CAPACITY = 256 };

static void note_allowed(ledger *book, question step) {
    const question pair = ledger_pair(book, step);
    (void)pair_add(pair_set_place(&book->allowed, (uint32_t)pair.from, (uint32_t)pair.to));
}

static void *build_positions(search *task, arena *memory) {
    int32_t *positions = ARENA_ARRAY(memory, int32_t, task->count);
    for (int32_t i = 0; positions != NULL && i < task->count; i++) {
        positions[task->tree.points.indices[i]] = i;
    }
    return positions;
}

bool ledger_create(ledger *book, search *task) {
    const kd_tree *tree = search_tree(task);
    const int32_t *positions =
        tree != NULL ? search_share(task, PART_POSITIONS, build_positions) : NULL;
    if (positions == NULL) {
        return false;
    }
    const int64_t capacity = min_int64(
        LEAST_CAPACITY + (oracle_takes_pairs(&task->oracle) ? 4 * (int64_t)task->count : 0),
        ORACLE_PAIRS);
    *book = (ledger){task,
                     tree->points,
                     tree->points.indices,
                     positions,
                     .is_symmetric = task->world->description.symmetric,
                     .limits_steps = search_limits_steps(task),
                     .capacity = (int32_t)capacity};
    book->from = ARENA_ARRAY(task->scratch, int64_t, capacity);
    book->to = ARENA_ARRAY(task->scratch, int64_t, capacity);
    book->answers = ARENA_ARRAY(task->scratch, uint8_t, capacity);
    if (!pair_set_create(&book->asked, task->scratch) ||
        !pair_set_create(&book->allowed, task->scratch)) {
        return false;
    }
    const question straight = {positions[task->start], positions[task->goal]};
    (void)pair_add(ledger_place(book, straight));
    return !search_halted(task);
}

void ledger_ask_batch(ledger *book) {
    search *task = book->task;
    const int32_t count = book->count;
    book->count = 0;
    memset(book->answers, 0, (size_t)count);
    if (count == 0 || !search_iterate(task)) {
        return;
    }
    const int32_t asked =
        1 + (int32_t)min_int64(count - 1, task->options->max_iterations - task->iterations);
    task->iterations += asked - 1;
    task->out_of_iterations = asked < count;
    oracle_connect_pairs(&task->oracle, book->from, book->to, asked, book->answers);
    for (int32_t i = 0; i < asked; i++) {
        if (book->answers[i] != 0) {
            note_allowed(book,
                         (question){book->positions[book->from[i]], book->positions[book->to[i]]});
        }
    }
}

bool ledger_allows(ledger *book, question step) {
    ledger_request(book, step);
    ledger_ask_batch(book);
    return ledger_recalls(book, step);
}
