/* The questions of one search and their answers, so that no pair is asked about twice. Locations go
 * by their positions in the k-d tree, where neighbours lie together. */
#ifndef LACAS_SEARCH_LAZY_LEDGER_H
#define LACAS_SEARCH_LAZY_LEDGER_H

#include "solver/base/pair_set.h"
#include "solver/search/search.h"

/* The search grows a front from each end. */
typedef struct question {
    int32_t from, to;
} question;

typedef struct ledger {
    search *task;
    point_columns points;
    const int32_t *locations; /* by position */
    const int32_t *positions; /* by location */
    pair_set asked, allowed;
    bool is_symmetric, limits_steps;

    /* The steps that will be asked about together, and then their answers. */
    int32_t capacity, count;
    int64_t *from, *to; /* locations */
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

/* Both directions are one pair in a symmetric world. */
static inline question ledger_pair(const ledger *book, question step) {
    return book->is_symmetric
               ? (question){min_int32(step.from, step.to), max_int32(step.from, step.to)}
               : step;
}

/* Where a step is noted as asked. */
static inline pair_place ledger_place(ledger *book, question step) {
    const question pair = ledger_pair(book, step);
    return pair_set_place(&book->asked, (uint32_t)pair.from, (uint32_t)pair.to);
}

/* Adds a step to the batch, which must have room, and says so; unless it was asked about or is too
 * long. */
static inline bool ledger_request_at(ledger *book, question step, pair_place place) {
    const int32_t from = book->locations[step.from];
    const int32_t to = book->locations[step.to];
    const bool is_new =
        (!book->limits_steps || search_reaches(book->task, from, to)) && pair_add(place);
    book->from[book->count] = from;
    book->to[book->count] = to;
    book->count += is_new;
    return is_new;
}

static inline void ledger_request(ledger *book, question step) {
    (void)ledger_request_at(book, step, ledger_place(book, step));
}

/* Asks about the batch, at an iteration for each step, and empties it. Once the search has halted,
 * an answer may be a false "no". */
void ledger_ask_batch(ledger *book);

/* Whether a step was asked about, and allowed. */
static inline bool ledger_recalls(const ledger *book, question step) {
    const question pair = ledger_pair(book, step);
    return pair_set_has(&book->allowed, (uint32_t)pair.from, (uint32_t)pair.to);
}

/* Whether a step is allowed. It asks if need be. */
bool ledger_allows(ledger *book, question step);

#endif
