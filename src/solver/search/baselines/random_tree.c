#include "solver/search/baselines/random_tree.h"

bool random_tree_create(random_tree *tree, search *task, int32_t root) {
    *tree = (random_tree){.task = task};
    return random_tree_add(tree, task->points[root], root, NO_VERTEX) != NO_VERTEX;
}

static void attach(random_tree *tree, int32_t child, int32_t parent) {
    tree->vertices[child].parent = parent;
    tree->vertices[child].next_sibling = tree->vertices[parent].first_child;
    tree->vertices[parent].first_child = child;
}

static void update_cost(random_tree *tree, int32_t index) {
    vertex *child = &tree->vertices[index];
    const vertex *parent = &tree->vertices[child->parent];
    child->cost = parent->cost + distance(parent->at, child->at);
}

int32_t random_tree_add(random_tree *tree, point at, int32_t location, int32_t parent) {
    arena *memory = tree->task->scratch;
    if (tree->count == tree->capacity) {
        vertex *grown = arena_grow(memory, tree->vertices, &tree->capacity, sizeof(vertex));
        if (grown == NULL) {
            return NO_VERTEX;
        }
        tree->vertices = grown;
    }
    if (!point_index_add(&tree->index, at, tree->count, memory)) {
        return NO_VERTEX;
    }
    tree->vertices[tree->count] = (vertex){at, 0, location, NO_VERTEX, NO_VERTEX, NO_VERTEX};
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

int32_t random_tree_extend(random_tree *tree, int32_t from, point toward) {
    const point source = tree->vertices[from].at;
    const point at = steer(tree->task, source, toward);
    if (same_point(at, source) ||
        !oracle_sees(&tree->task->oracle, point_coordinates(&source), point_coordinates(&at))) {
        return NO_VERTEX;
    }
    return random_tree_add(tree, at, SAMPLED, from);
}

void random_tree_draft(const random_tree *tree, int32_t from) {
    for (int32_t next = from; next != NO_VERTEX; next = tree->vertices[next].parent) {
        search_draft(tree->task, tree->vertices[next].location,
                     point_coordinates(&tree->vertices[next].at));
    }
}

void random_tree_offer(const random_tree *tree, int32_t last) {
    search_draft_location(tree->task, tree->task->goal);
    random_tree_draft(tree, last);
    search_offer(tree->task);
}

void random_tree_record(const random_tree *tree) {
    for (int32_t i = 1; i < tree->count && tree->task->options->record_tree; i++) {
        const vertex *child = &tree->vertices[i];
        search_tree_edge(tree->task, point_coordinates(&tree->vertices[child->parent].at),
                         point_coordinates(&child->at));
    }
}

/* Keeps a computed point where the oracles are exact. */
static point admit(const search *task, point at) {
    at.x = fabs(at.x) < LACAS_MIN_COORDINATE ? 0 : at.x;
    at.y = fabs(at.y) < LACAS_MIN_COORDINATE ? 0 : at.y;
    return box_clamp(task->world->bounds, at);
}

point sample_point(search *task) {
    const box area = task->world->bounds;
    const double x = point_between(area.low, area.high, random_unit(&task->random)).x;
    const double y = point_between(area.low, area.high, random_unit(&task->random)).y;
    return admit(task, (point){x, y});
}

point steer(const search *task, point from, point toward) {
    const double length = distance(from, toward);
    const double step = task->options->step;
    return admit(task, length <= step ? toward : point_between(from, toward, step / length));
}
