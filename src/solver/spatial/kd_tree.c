#include "solver/spatial/kd_tree.h"

/* Until a cell is finished, its box holds its points but not always tightly. */
typedef struct builder {
    const kd_tree *tree;
    point_columns spare;
    arena *memory;
    deadline *timer;
    int32_t dimensions;
} builder;

static double side_along(const kd_node *node, int32_t cell, int32_t axis) {
    return node->sides[axis].high[cell] - node->sides[axis].low[cell];
}

static int32_t longest_axis(const builder *build, const kd_node *node, int32_t cell) {
    int32_t longest = side_along(node, cell, 1) > side_along(node, cell, 0);
    for (int32_t axis = 2; axis < build->dimensions; axis++) {
        longest = side_along(node, cell, axis) > side_along(node, cell, longest) ? axis : longest;
    }
    return longest;
}

static void copy_box(const builder *build, kd_node *to, int32_t to_cell, const kd_node *from,
                     int32_t from_cell) {
    for (int32_t axis = 0; axis < build->dimensions; axis++) {
        to->sides[axis].low[to_cell] = from->sides[axis].low[from_cell];
        to->sides[axis].high[to_cell] = from->sides[axis].high[from_cell];
    }
}

static bool is_lopsided(int32_t below, int32_t count) {
    return min_int32(below, count - below) <= count / 16;
}

static double sample_median(const builder *build, const double *values, int32_t count) {
    enum { SAMPLES = 15 };
    double keys[SAMPLES];
    int32_t indices[SAMPLES];
    ranking samples = {keys, indices, 0};
    for (int32_t i = 0; i < SAMPLES; i++) {
        ranking_add(&samples, values[(int64_t)count * (2 * i + 1) / SAMPLES / 2], i);
    }
    build->tree->vectors->sort(samples, SAMPLES, NULL);
    return keys[SAMPLES / 2];
}

/* Moves the upper part of a cell to an unused one. The middle of the box is the cheapest pivot;
 * clusters get a median instead, and duplicates are simply halved. */
static void split(const builder *build, kd_node *node, int32_t cell, int32_t upper) {
    const kernels *vectors = build->tree->vectors;
    const point_columns *points = &build->tree->points;
    const int32_t first = node->first[cell];
    const int32_t count = node->count[cell];
    int32_t axis = longest_axis(build, node, cell);
    double pivot = node->sides[axis].low[cell] + 0.5 * side_along(node, cell, axis);
    int32_t below = vectors->partition(points, first, count, &build->spare, axis, pivot);
    if (is_lopsided(below, count)) {
        vectors->bound(points, node, cell);
        axis = longest_axis(build, node, cell);
        pivot = sample_median(build, column_of(*points, axis) + first, count);
        below = vectors->partition(points, first, count, &build->spare, axis, pivot);
    }
    if (is_lopsided(below, count)) {
        pivot = nextafter(pivot, INFINITY);
        below = vectors->partition(points, first, count, &build->spare, axis, pivot);
    }
    copy_box(build, node, upper, node, cell);
    if (is_lopsided(below, count)) {
        below = count / 2;
    } else {
        node->sides[axis].high[cell] = node->sides[axis].low[upper] = pivot;
    }
    node->count[cell] = below;
    node->first[upper] = first + below;
    node->count[upper] = count - below;
}

/* Spreads a cell over at most `room` cells from there on, in order. */
static void divide(const builder *build, kd_node *node, int32_t cell, int32_t room) {
    if (room > 1 && node->count[cell] > KD_LEAF_SIZE &&
        deadline_allows(build->timer, (int64_t)node->count[cell] * build->dimensions / 8)) {
        split(build, node, cell, cell + room / 2);
        divide(build, node, cell, room / 2);
        divide(build, node, cell + room / 2, room / 2);
    }
}

static void set_index_range(const builder *build, kd_node *node, int32_t cell) {
    const int32_t *indices = build->tree->points.indices + node->first[cell];
    const bool coincide = side_along(node, cell, longest_axis(build, node, cell)) == 0;
    int32_t least = coincide ? INT32_MAX : -1;
    int32_t greatest = coincide ? -1 : INT32_MAX;
    for (int32_t i = 0; coincide && i < node->count[cell]; i++) {
        least = min_int32(least, indices[i]);
        greatest = max_int32(greatest, indices[i]);
    }
    node->least_index[cell] = least;
    node->greatest_index[cell] = greatest;
}

/* A node whose first cell has a range of points, and still needs their box. */
static kd_node *new_node(const builder *build, int32_t first, int32_t count) {
    kd_node *node = arena_allocate(build->memory, 1,
                                   sizeof *node + (size_t)build->dimensions * sizeof(kd_sides));
    if (node != NULL) {
        *node = (kd_node){.first = {first}, .count = {count}};
        for (int32_t axis = 0; axis < build->dimensions; axis++) {
            for (int32_t cell = 0; cell < KD_CELLS; cell++) {
                node->sides[axis].low[cell] = INFINITY;
                node->sides[axis].high[cell] = -INFINITY;
            }
        }
    }
    return node;
}

static void cover_child(const builder *build, kd_node *node, int32_t cell) {
    for (int32_t axis = 0; axis < build->dimensions; axis++) {
        const kd_sides *below = &node->children[cell]->sides[axis];
        double low = below->low[0];
        double high = below->high[0];
        for (int32_t i = 1; i < KD_CELLS; i++) {
            low = min_double(low, below->low[i]);
            high = max_double(high, below->high[i]);
        }
        node->sides[axis].low[cell] = low;
        node->sides[axis].high[cell] = high;
    }
}

/* Divides the first cell of a new node, and builds all that is below. */
static bool finish_node(const builder *build, kd_node *node) {
    divide(build, node, 0, KD_CELLS);
    if (!deadline_allows(build->timer, 0)) {
        return false;
    }
    for (int32_t cell = 0; cell < KD_CELLS; cell++) {
        if (node->count[cell] > KD_LEAF_SIZE) {
            kd_node *child = new_node(build, node->first[cell], node->count[cell]);
            if (child == NULL) {
                return false;
            }
            copy_box(build, child, 0, node, cell);
            if (!finish_node(build, child)) {
                return false;
            }
            node->children[cell] = child;
            cover_child(build, node, cell);
        } else if (node->count[cell] > 0) {
            build->tree->vectors->bound(&build->tree->points, node, cell);
        }
        set_index_range(build, node, cell);
    }
    return true;
}

/* Columns are an odd number of cache lines apart, so that they do not compete for cache sets. */
static point_columns allocate_columns(int32_t count, int32_t dimensions, arena *memory) {
    const int32_t stride = ((count + VECTOR_SLACK + 7) / 8 | 1) * 8;
    double *values = ARENA_ARRAY(memory, double, (int64_t)stride *dimensions);
    return (point_columns){values, ARENA_ARRAY(memory, int32_t, stride), stride, dimensions};
}

PER_DIMENSION bool fill_columns(const kd_tree *tree, int32_t dimensions, deadline *timer) {
    const point_columns columns = tree->points;
    const double *coordinates = tree->coordinates;
    for (int32_t first = 0; first < tree->count; first += DEADLINE_PERIOD) {
        const int32_t end = min_int32(first + DEADLINE_PERIOD, tree->count);
        if (!deadline_allows(timer, (end - first) * dimensions / 2)) {
            return false;
        }
        for (int32_t i = first; i < end; i++) {
            for (int32_t axis = 0; axis < dimensions; axis++) {
                column_of(columns, axis)[i] = coordinates[(int64_t)i * dimensions + axis];
            }
            columns.indices[i] = i;
        }
    }
    return true;
}

bool kd_tree_build(kd_tree *tree, const double *coordinates, int32_t count, int32_t dimensions,
                   const extent *span, const kernels *vectors, arena *memory, deadline *timer) {
    *tree = (kd_tree){allocate_columns(count, dimensions, memory), coordinates, .vectors = vectors,
                      .count = count};
    const builder build = {tree, allocate_columns(count, 2, memory), memory, timer, dimensions};
    kd_node *root = new_node(&build, 0, count);
    if (root == NULL ||
        !(dimensions == 2 ? fill_columns(tree, 2, timer) : fill_columns(tree, dimensions, timer))) {
        return false;
    }
    for (int32_t axis = 0; axis < dimensions; axis++) {
        root->sides[axis].low[0] = span->low[axis];
        root->sides[axis].high[0] = span->high[axis];
    }
    tree->longest_side = side_along(root, 0, longest_axis(&build, root, 0));
    tree->root = root;
    return finish_node(&build, root);
}
