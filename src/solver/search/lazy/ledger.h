/* The questions of one search and their answers, so that no pair is asked about twice. Locations go
 * by their positions in the k-d tree, where neighbours lie together. */
#ifndef LACAS_SEARCH_LAZY_LEDGER_H
#define LACAS_SEARCH_LAZY_LEDGER_H

#include "solver/base/pair_set.h"
#include "solver/search/search.h"

/* The search grows a front from each end. */
enum { FORWARD, BACKWARD };

typedef struct question {
    int32_t from, to;
} question;

typedef struct ledger {
    search *task;
    point_columns points;
    const int32_t *locations; /* by position */
    const int32_t *positions; /* by location */
    pair_set asked, allowed;
    bool is_symmetric;

    /* For an oracle that takes pairs. */
    int32_t batch_capacity; /* 0 for any other */
    int32_t batch_count;
    int64_t *from, *to;
    uint8_t *answers;
} ledger;

/* It begins with the straight line, as blocked. */
bool ledger_create(ledger *book, search *task);

/* The step that joins a front's tail to a head outside it. */
static inline question question_of(int32_t side, int32_t tail, int32_t head) {
    return side == FORWARD ? (question){tail, head} : (question){head, tail};
}

/* The same bits as search_distance gives, from memory that lies together. */
static inline double ledger_distance(const ledger *book, int32_t from, int32_t to) {
    double squared = 0;
    for (int32_t axis = 0; axis < book->points.dimensions; axis++) {
        const double apart =
            column_of(book->points, axis)[from] - column_of(book->points, axis)[to];
        squared += apart * apart;
    }
    return sqrt(squared);
}

/* A step, and where it is noted as asked. Finding that ahead of need hides the wait for memory. */
typedef struct ledger_line {
    question step;
    uint32_t *word; /* NULL when out of memory */
    uint32_t bit;
} ledger_line;

/* Both directions are one pair in a symmetric world. */
static inline question ledger_pair(const ledger *book, question step) {
    return book->is_symmetric
               ? (question){min_int32(step.from, step.to), max_int32(step.from, step.to)}
               : step;
}

static inline ledger_line ledger_find(ledger *book, question step) {
    const question pair = ledger_pair(book, step);
    uint32_t *word = pair_set_word(&book->asked, (uint32_t)pair.from, (uint32_t)pair.to);
    __builtin_prefetch(word);
    return (ledger_line){step, word, pair_bit((uint32_t)pair.to)};
}

/* Whether a step is allowed. A new question takes an iteration. Once the search has halted, the
 * answer may be a false "no". */
bool ledger_allows(ledger *book, const ledger_line *line);

static inline bool ledger_allows_step(ledger *book, question step) {
    const ledger_line line = ledger_find(book, step);
    return ledger_allows(book, &line);
}

/* Adds a step to the batch, which must have room, unless it is known. Until ledger_ask_batch it
 * counts as blocked. */
void ledger_request(ledger *book, question step);
void ledger_ask_batch(ledger *book);

#endif
