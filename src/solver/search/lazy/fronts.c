#include "solver/search/lazy/fronts.h"

static void bound_nothing(due_node *node, int32_t cell) {
    node->through[cell] = INFINITY;
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        node->sides[side].ahead[cell] = node->sides[side].rest[cell] = INFINITY;
    }
    node->children[cell] = NULL;
}

static inline void bound_cell(due_node *node, int32_t cell, double to_goal, double to_start,
                              double through) {
    node->sides[FORWARD].ahead[cell] = min_double(node->sides[FORWARD].ahead[cell], to_goal);
    node->sides[BACKWARD].ahead[cell] = min_double(node->sides[BACKWARD].ahead[cell], to_start);
    node->through[cell] = min_double(node->through[cell], through);
}

static void open_leaf(fronts *both, due_node *node, int32_t cell) {
    const ledger *book = both->book;
    const int32_t start = book->positions[book->task->start];
    const int32_t goal = book->positions[book->task->goal];
    const int32_t first = node->cells->first[cell];
    for (int32_t i = first; i < first + node->cells->count[cell]; i++) {
        const double to_goal = ledger_distance(book, i, goal);
        const double to_start = ledger_distance(book, i, start);
        both->sides[FORWARD].ahead[i] = to_goal;
        both->sides[BACKWARD].ahead[i] = to_start;
        both->sides[FORWARD].costs[i] = both->sides[BACKWARD].costs[i] = INFINITY;
        bound_cell(node, cell, to_goal, to_start, to_start + to_goal);
    }
}

static void bound_child(due_node *node, int32_t cell) {
    const due_node *child = node->children[cell];
    for (int32_t i = 0; i < KD_CELLS; i++) {
        bound_cell(node, cell, child->sides[FORWARD].ahead[i], child->sides[BACKWARD].ahead[i],
                   child->through[i]);
    }
}

/* NULL if the search halted. */
static due_node *open_node(fronts *both, const kd_node *cells) {
    search *task = both->book->task;
    due_node *node = ARENA_ARRAY(task->scratch, due_node, 1);
    if (node == NULL || !search_work(task, 64 * (int64_t)task->dimensions)) {
        return NULL;
    }
    node->cells = cells;
    for (int32_t cell = 0; cell < KD_CELLS; cell++) {
        bound_nothing(node, cell);
        if (cells->children[cell] == NULL) {
            open_leaf(both, node, cell);
        } else if ((node->children[cell] = open_node(both, cells->children[cell])) != NULL) {
            bound_child(node, cell);
        } else {
            return NULL;
        }
    }
    return node;
}

static double *column_create(const search *task) {
    double *values = ARENA_ARRAY(task->scratch, double, (int64_t)task->count + VECTOR_SLACK);
    for (int32_t i = 0; values != NULL && i < VECTOR_SLACK; i++) {
        values[task->count + i] = 0;
    }
    return values;
}

bool fronts_create(fronts *both, const ledger *book) {
    const search *task = book->task;
    *both = (fronts){.book = book, .met = INFINITY};
    for (int32_t side = FORWARD; side <= BACKWARD; side++) {
        front *own = &both->sides[side];
        own->ahead = column_create(task);
        own->costs = column_create(task);
        own->parents = ARENA_ARRAY(task->scratch, int32_t, task->count);
        own->members = ARENA_ARRAY(task->scratch, int32_t, task->count);
    }
    both->root = search_halted(task) ? NULL : open_node(both, task->tree.root);
    return both->root != NULL;
}

static void lower_rests(due_node *node, int32_t side, int32_t position, double cost) {
    while (node != NULL) {
        const kd_node *cells = node->cells;
        int32_t cell = 0;
        while (position < cells->first[cell] ||
               position >= cells->first[cell] + cells->count[cell]) {
            cell++;
        }
        node->sides[side].rest[cell] = min_double(node->sides[side].rest[cell], cost);
        node = node->children[cell];
    }
}

void fronts_reach(fronts *both, int32_t side, int32_t position, int32_t parent, double cost) {
    search *task = both->book->task;
    front *own = &both->sides[side];
    if (isinf(own->costs[position])) {
        own->members[own->count++] = position;
    }
    own->costs[position] = cost;
    own->parents[position] = parent;
    lower_rests(both->root, !side, position, cost);
    const double through = cost + both->sides[!side].costs[position];
    if (through < min_double(task->best, both->met) * IMPROVEMENT) {
        both->met = through;
        search_offer_joined(task, both->sides[FORWARD].parents, both->sides[BACKWARD].parents,
                            both->book->locations, position);
    }
}

void fronts_record_tree(const fronts *both) {
    search *task = both->book->task;
    const int32_t *locations = both->book->locations;
    const bool is_wanted = search_start_tree(task);
    for (int32_t side = FORWARD; is_wanted && side <= BACKWARD; side++) {
        const front *own = &both->sides[side];
        for (int32_t i = 1; i < own->count; i++) {
            const question step = question_of(side, own->parents[own->members[i]], own->members[i]);
            search_tree_edge(task, search_at(task, locations[step.from]),
                             search_at(task, locations[step.to]));
        }
    }
}
