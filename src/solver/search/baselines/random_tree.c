#include "solver/search/baselines/random_tree.h"

#include <string.h>

enum { SAMPLES_PER_GOAL = 20 };

bool random_tree_create(random_tree *tree, search *task, int32_t root) {
    *tree = (random_tree){.task = task, .index = {.dimensions = task->dimensions}};
    return random_tree_add(tree, search_at(task, root), root, NO_VERTEX) != NO_VERTEX;
}

static void attach(random_tree *tree, int32_t child, int32_t parent) {
    tree->vertices[child].parent = parent;
    tree->vertices[child].next_sibling = tree->vertices[parent].first_child;
    tree->vertices[parent].first_child = child;
}

static inline void update_cost(random_tree *tree, int32_t index) {
    vertex *child = &tree->vertices[index];
    const vertex *parent = &tree->vertices[child->parent];
    child->cost =
        parent->cost + random_tree_distance(tree, child->parent, random_tree_at(tree, index));
}

static bool make_room(random_tree *tree) {
    arena *memory = tree->task->scratch;
    int32_t same_capacity = tree->capacity;
    double *coordinates = arena_grow(memory, tree->coordinates, &same_capacity,
                                     (size_t)tree->index.dimensions * sizeof(double));
    vertex *vertices = arena_grow(memory, tree->vertices, &tree->capacity, sizeof(vertex));
    if (vertices != NULL) {
        tree->coordinates = coordinates;
        tree->vertices = vertices;
    }
    return vertices != NULL;
}

int32_t random_tree_add(random_tree *tree, const double *at, int32_t location, int32_t parent) {
    const int32_t dimensions = tree->index.dimensions;
    if ((tree->count == tree->capacity && !make_room(tree)) ||
        !point_index_add(&tree->index, at, tree->count, tree->task->scratch)) {
        return NO_VERTEX;
    }
    memcpy(tree->coordinates + (int64_t)tree->count * dimensions, at,
           (size_t)dimensions * sizeof *at);
    tree->vertices[tree->count] = (vertex){0, location, NO_VERTEX, NO_VERTEX, NO_VERTEX};
    if (parent != NO_VERTEX) {
        attach(tree, tree->count, parent);
        update_cost(tree, tree->count);
    }
    return tree->count++;
}

void random_tree_rewire(random_tree *tree, int32_t child, int32_t parent) {
    vertex *vertices = tree->vertices;
    int32_t *link = &vertices[vertices[child].parent].first_child;
    while (*link != child) {
        link = &vertices[*link].next_sibling;
    }
    *link = vertices[child].next_sibling;
    attach(tree, child, parent);
    int32_t next = child;
    do {
        update_cost(tree, next);
        (void)search_work(tree->task, 4);
        if (vertices[next].first_child != NO_VERTEX) {
            next = vertices[next].first_child;
            continue;
        }
        while (next != child && vertices[next].next_sibling == NO_VERTEX) {
            next = vertices[next].parent;
        }
        next = next == child ? child : vertices[next].next_sibling;
    } while (next != child);
}

/* Keeps a computed coordinate where the oracles are exact. */
static double admit(const search *task, int32_t axis, double value) {
    const extent *span = &task->world->span;
    value = fabs(value) < LACAS_MIN_COORDINATE ? 0 : value;
    return min_double(max_double(value, span->low[axis]), span->high[axis]);
}

PER_DIMENSION void place_between(const search *task, const double *from, const double *toward,
                                 double share, double *restrict at, int32_t dimensions) {
    for (int32_t axis = 0; axis < dimensions; axis++) {
        at[axis] =
            admit(task, axis,
                  share == 1 ? toward[axis] : from[axis] + share * (toward[axis] - from[axis]));
    }
}

/* The point at most one step from `from` on the way to `toward`. False if that is `from`. */
PER_DIMENSION bool steer(const search *task, const double *from, const double *toward, double *at,
                         int32_t dimensions) {
    const double length = space_distance(from, toward, dimensions);
    double share = length <= sampler_step(task) ? 1 : sampler_step(task) / length;
    place_between(task, from, toward, share, at, dimensions);
    /* Rounding may put the point beyond `max_step`. At worst it is drawn back all the way. */
    for (int32_t power = -48; search_limits_steps(task) &&
                              !space_is_within(from, at, dimensions, task->options->max_step);
         power += 4) {
        share *= 1 - ldexp(1, power);
        place_between(task, from, toward, share, at, dimensions);
    }
    return space_distance_squared(from, at, dimensions) > 0;
}

int32_t random_tree_extend(random_tree *tree, int32_t from, const double *toward) {
    search *task = tree->task;
    const double *source = random_tree_at(tree, from);
    double at[LACAS_MAX_DIMENSIONS];
    const bool moves = task->dimensions > 2 ? steer(task, source, toward, at, task->dimensions)
                                            : steer(task, source, toward, at, 2);
    return moves && oracle_sees(&task->oracle, source, at)
               ? random_tree_add(tree, at, SAMPLED, from)
               : NO_VERTEX;
}

void random_tree_draft(const random_tree *tree, int32_t from) {
    for (int32_t next = from; next != NO_VERTEX; next = tree->vertices[next].parent) {
        search_draft(tree->task, tree->vertices[next].location, random_tree_at(tree, next));
    }
}

void random_tree_offer(const random_tree *tree, int32_t last) {
    search_draft_location(tree->task, tree->task->goal);
    random_tree_draft(tree, last);
    search_offer(tree->task);
}

void random_tree_record(const random_tree *tree) {
    for (int32_t i = 1; i < tree->count && tree->task->options->record_tree; i++) {
        search_tree_edge(tree->task, random_tree_at(tree, tree->vertices[i].parent),
                         random_tree_at(tree, i));
    }
}

PER_DIMENSION void sample_span(search *task, double *restrict sample, int32_t dimensions) {
    const extent *span = &task->world->span;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const double side = span->high[axis] - span->low[axis];
        sample[axis] = admit(task, axis, span->low[axis] + random_unit(&task->random) * side);
    }
}

void sample_point(search *task, double *sample) {
    if (task->dimensions == 2) {
        sample_span(task, sample, 2);
    } else {
        sample_span(task, sample, task->dimensions);
    }
}

bool sample_goal(search *task, double *sample) {
    const bool is_due = search_limits_steps(task) && isinf(task->best) &&
                        random_below(&task->random, SAMPLES_PER_GOAL) == 0;
    if (is_due) {
        memcpy(sample, search_at(task, task->goal), (size_t)task->dimensions * sizeof *sample);
    }
    return is_due;
}
