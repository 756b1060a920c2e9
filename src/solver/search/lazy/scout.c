#include "solver/search/lazy/scout.h"

enum { FIRST_NEIGHBORS = 12, MOST_NEIGHBORS = 1024, ARCS_PER_BATCH = 24, LISTED_PER_CALL = 4 };

/* How much more than its length the way ahead counts in the first round. */
#define FIRST_GREED 0.5

#define MUCH_BETTER 0.998

static int32_t neighbors_in(int32_t round, int32_t count) {
    return min_int32(min_int32(FIRST_NEIGHBORS << min_int32(round, 8), MOST_NEIGHBORS), count);
}

static void add_arc(scout *self, scout_arc arc) {
    if (self->arc_count == self->arc_capacity) {
        scout_arc *grown =
            arena_grow(self->book->task->scratch, self->arcs, &self->arc_capacity, sizeof arc);
        if (grown == NULL) {
            return;
        }
        self->arcs = grown;
    }
    self->arcs[self->arc_count++] = arc;
}

static void rank_arc(const scout *self, ranking *found, int32_t tail, int32_t head) {
    if (!isinf(self->costs[head])) {
        return;
    }
    const int32_t above = self->parents[tail] >= 0 ? self->parents[tail] : tail;
    const double ahead = ledger_distance(self->book, head, self->target);
    if (self->costs[above] + ledger_distance(self->book, above, head) + ahead <
        self->book->task->best) {
        const double cost = self->costs[tail] + ledger_distance(self->book, tail, head);
        ranking_add(found, cost + ahead * (1 + FIRST_GREED / (1 + self->round)), head);
    }
}

static void list_arcs(scout *self, int32_t tail) {
    search *task = self->book->task;
    const int32_t wanted = neighbors_in(self->round, task->count);
    kd_cursor cursor = KD_CURSOR_START;
    const ranking near =
        kd_query_next(&self->query, self->book->locations[tail], &cursor, wanted, 2 * wanted);
    ranking found = self->neighbors;
    rank_arc(self, &found, tail, self->target);
    for (int32_t i = 0; i < min_int32(near.count, wanted); i++) {
        rank_arc(self, &found, tail, self->book->positions[near.indices[i]]);
    }
    task->vectors->sort(found, found.count, NULL);
    self->next_arcs[tail] = self->arc_count;
    for (int32_t i = 0; i < found.count; i++) {
        add_arc(self, (scout_arc){found.keys[i], found.indices[i]});
    }
    add_arc(self, (scout_arc){INFINITY, -1});
    self->listed += max_int32(wanted - FIRST_NEIGHBORS, 1);
    if (search_work(task, 8 * (int64_t)wanted) && found.count > 0) {
        heap_lower(&self->open, tail, found.keys[0]);
    }
}

static void offer_path(const scout *self) {
    search *task = self->book->task;
    search_draft_ancestors(task, self->parents, self->book->locations, self->target);
    if (self->side == BACKWARD) {
        record_reverse_draft(task->log);
    }
    search_offer(task);
}

static void reach(scout *self, int32_t position, int32_t parent) {
    self->costs[position] =
        parent < 0 ? 0 : self->costs[parent] + ledger_distance(self->book, parent, position);
    self->parents[position] = parent;
    self->reached[self->reached_count++] = position;
    if (position == self->target) {
        offer_path(self);
        heap_clear(&self->open);
    } else {
        list_arcs(self, position);
    }
}

static void begin_round(scout *self) {
    const search *task = self->book->task;
    for (; self->reached_count > 0; self->reached_count--) {
        self->costs[self->reached[self->reached_count - 1]] = INFINITY;
    }
    self->idle_rounds = task->best > self->best_before * MUCH_BETTER ? self->idle_rounds + 1 : 0;
    self->best_before = task->best;
    self->arc_count = 0;
    self->side = ++self->round % 2;
    self->target = self->book->positions[self->side == FORWARD ? task->goal : task->start];
    reach(self, self->book->positions[self->side == FORWARD ? task->start : task->goal], -1);
}

/* Takes up to `most` arcs to locations that are not reached, as tails and heads. */
static int32_t take_arcs(scout *self, question *taken, int32_t most) {
    int32_t count = 0;
    while (count < most && self->open.count > 0) {
        const int32_t tail = self->open.entries[0].item;
        const scout_arc *arc = &self->arcs[self->next_arcs[tail]++];
        taken[count] = (question){tail, arc->head};
        count += isinf(self->costs[arc->head]) != 0;
        if (arc[1].head >= 0) {
            heap_raise_first(&self->open, arc[1].key);
        } else {
            (void)heap_pop(&self->open);
        }
    }
    return count;
}

/* As in Theta*, a head joins the tail's parent if it can. So paths are not held to short steps. */
static void try_arc(scout *self, int32_t tail, int32_t head) {
    const int32_t above = self->parents[tail];
    if (!isinf(self->costs[head]) || !isinf(self->costs[self->target])) {
        return;
    }
    if (above >= 0 && head != self->target &&
        ledger_allows(self->book, question_of(self->side, above, head))) {
        reach(self, head, above);
    } else if (ledger_allows(self->book, question_of(self->side, tail, head))) {
        reach(self, head, tail);
    }
}

static void request_arcs(const scout *self, const question *taken, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        const int32_t above = self->parents[taken[i].from];
        ledger_request(self->book, question_of(self->side, taken[i].from, taken[i].to));
        if (above >= 0 && taken[i].to != self->target) {
            ledger_request(self->book, question_of(self->side, above, taken[i].to));
        }
    }
    ledger_ask_batch(self->book);
}

double scout_advance(scout *self) {
    const search *task = self->book->task;
    const int64_t calls = task->oracle.calls;
    const bool is_batched = oracle_takes_pairs(&task->oracle);
    question taken[ARCS_PER_BATCH];
    self->listed = LISTED_PER_CALL / 4;
    if (self->open.count == 0) {
        begin_round(self);
    }
    const int32_t count = take_arcs(self, taken, is_batched ? ARCS_PER_BATCH : 1);
    if (is_batched) {
        request_arcs(self, taken, count);
    }
    for (int32_t i = 0; i < count; i++) {
        try_arc(self, taken[i].from, taken[i].to);
    }
    return (double)(task->oracle.calls - calls) + (double)self->listed / LISTED_PER_CALL;
}

bool scout_create(scout *self, ledger *book) {
    search *task = book->task;
    const int32_t most = min_int32(MOST_NEIGHBORS, task->count);
    *self = (scout){.book = book, .round = -1, .best_before = INFINITY};
    self->costs = ARENA_ARRAY(task->scratch, double, task->count);
    self->parents = ARENA_ARRAY(task->scratch, int32_t, task->count);
    self->next_arcs = ARENA_ARRAY(task->scratch, int32_t, task->count);
    self->reached = ARENA_ARRAY(task->scratch, int32_t, task->count);
    if (!heap_create(&self->open, task->count, task->scratch) ||
        !ranking_create(&self->neighbors, most + 1, task->scratch) ||
        !search_open_query(task, &self->query, 2 * most)) {
        return false;
    }
    for (int32_t i = 0; i < task->count; i++) {
        self->costs[i] = INFINITY;
    }
    return true;
}
