#include "solver/search/lazy/ledger.h"

/* False if it was asked already, or if there is no memory. */
static inline bool note_asked(const ledger_line *line) {
    if (line->word == NULL || (*line->word & line->bit) != 0) {
        return false;
    }
    *line->word |= line->bit;
    return true;
}

static void note_allowed(ledger *book, question step) {
    const question pair = ledger_pair(book, step);
    uint32_t *word = pair_set_word(&book->allowed, (uint32_t)pair.from, (uint32_t)pair.to);
    if (word != NULL) {
        *word |= pair_bit((uint32_t)pair.to);
    }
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
    const int64_t batch = oracle_takes_pairs(&task->oracle)
                              ? min_int64(128 + 4 * (int64_t)task->count, ORACLE_PAIRS)
                              : 0;
    *book = (ledger){task,
                     tree->points,
                     tree->points.indices,
                     positions,
                     .is_symmetric = task->world->description.symmetric,
                     .batch_capacity = (int32_t)batch};
    book->from = ARENA_ARRAY(task->scratch, int64_t, batch);
    book->to = ARENA_ARRAY(task->scratch, int64_t, batch);
    book->answers = ARENA_ARRAY(task->scratch, uint8_t, batch);
    if (!pair_set_create(&book->asked, task->scratch) ||
        !pair_set_create(&book->allowed, task->scratch)) {
        return false;
    }
    const ledger_line straight =
        ledger_find(book, (question){positions[task->start], positions[task->goal]});
    return note_asked(&straight);
}

static inline bool should_ask(const ledger *book, question step) {
    search *task = book->task;
    return (!search_limits_steps(task) ||
            search_reaches(task, book->locations[step.from], book->locations[step.to])) &&
           search_iterate(task);
}

bool ledger_allows(ledger *book, const ledger_line *line) {
    const question step = line->step;
    if (!note_asked(line)) {
        const question pair = ledger_pair(book, step);
        return pair_set_has(&book->allowed, (uint32_t)pair.from, (uint32_t)pair.to);
    }
    if (!should_ask(book, step)) {
        return false;
    }
    oracle *asked = &book->task->oracle;
    uint8_t allowed = 0;
    asked->calls++;
    asked->methods->decide(asked, book->locations[step.from], &book->locations[step.to], 1,
                           &allowed);
    if (allowed != 0) {
        note_allowed(book, step);
    }
    return allowed != 0;
}

void ledger_request(ledger *book, question step) {
    const ledger_line line = ledger_find(book, step);
    if (note_asked(&line) && should_ask(book, step)) {
        book->from[book->batch_count] = book->locations[step.from];
        book->to[book->batch_count++] = book->locations[step.to];
    }
}

void ledger_ask_batch(ledger *book) {
    const int32_t count = book->batch_count;
    book->batch_count = 0;
    oracle_connect_pairs(&book->task->oracle, book->from, book->to, count, book->answers);
    for (int32_t i = 0; i < count; i++) {
        if (book->answers[i] != 0) {
            note_allowed(book,
                         (question){book->positions[book->from[i]], book->positions[book->to[i]]});
        }
    }
}
