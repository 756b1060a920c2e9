#include "solver/spatial/kd_tree.h"

typedef struct builder {
    const kd_tree *tree;
    point_columns spare;
    arena *memory;
    deadline *timer;
} builder;

/* A range of points and a box that holds them, not always tightly. */
typedef struct cell {
    box area;
    int32_t first;
    int32_t count;
} cell;

static point_columns columns_of(const builder *build, const cell *part) {
    const point_columns *all = &build->tree->points;
    return (point_columns){all->x + part->first, all->y + part->first, all->indices + part->first};
}

static bool is_taller(box area) {
    return area.high.y - area.low.y > area.high.x - area.low.x;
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

/* Leaves the lower part in `part` and returns the upper. The middle of the box is the cheapest
 * pivot; clusters get a median instead, and duplicates are simply halved. */
static cell split(const builder *build, cell *part) {
    const kernels *vectors = build->tree->vectors;
    const point_columns points = columns_of(build, part);
    bool along_y = is_taller(part->area);
    const point middle = point_between(part->area.low, part->area.high, 0.5);
    double pivot = along_y ? middle.y : middle.x;
    int32_t below = vectors->partition(points, build->spare, part->count, along_y, pivot);
    if (is_lopsided(below, part->count)) {
        part->area = vectors->bound(points, part->count);
        along_y = is_taller(part->area);
        pivot = sample_median(build, along_y ? points.y : points.x, part->count);
        below = vectors->partition(points, build->spare, part->count, along_y, pivot);
    }
    if (is_lopsided(below, part->count)) {
        pivot = nextafter(pivot, INFINITY);
        below = vectors->partition(points, build->spare, part->count, along_y, pivot);
    }
    cell upper = *part;
    if (is_lopsided(below, part->count)) {
        below = part->count / 2;
    } else {
        *(along_y ? &part->area.high.y : &part->area.high.x) = pivot;
        *(along_y ? &upper.area.low.y : &upper.area.low.x) = pivot;
    }
    part->count = below;
    upper.first += below;
    upper.count -= below;
    return upper;
}

/* Splits a cell into at most `room` cells, which it appends in order. */
static int32_t divide(const builder *build, cell part, int32_t room, cell *cells) {
    if (room == 1 || part.count <= KD_LEAF_SIZE || !deadline_allows(build->timer, part.count / 4)) {
        cells[0] = part;
        return 1;
    }
    const cell upper = split(build, &part);
    const int32_t lower_count = divide(build, part, room / 2, cells);
    return lower_count + divide(build, upper, room / 2, cells + lower_count);
}

static void set_index_range(kd_node *node, int32_t slot, const int32_t *indices, const cell *part) {
    const bool coincide = same_point(part->area.low, part->area.high);
    node->least_index[slot] = coincide ? INT32_MAX : -1;
    node->greatest_index[slot] = coincide ? -1 : INT32_MAX;
    for (int32_t i = 0; coincide && i < part->count; i++) {
        node->least_index[slot] = min_int32(node->least_index[slot], indices[i]);
        node->greatest_index[slot] = max_int32(node->greatest_index[slot], indices[i]);
    }
}

/* Returns NULL on failure, and otherwise leaves the tight box of the points in `part`. */
static const kd_node *build_node(const builder *build, cell *part) {
    kd_node *node = ARENA_ARRAY(build->memory, kd_node, 1);
    cell cells[KD_CELLS];
    const int32_t used = divide(build, *part, KD_CELLS, cells);
    if (node == NULL || !deadline_allows(build->timer, 0)) {
        return NULL;
    }
    part->area = EMPTY_BOX;
    for (int32_t i = 0; i < KD_CELLS; i++) {
        cell next = i < used ? cells[i] : (cell){EMPTY_BOX, 0, 0};
        node->children[i] = NULL;
        if (next.count > KD_LEAF_SIZE) {
            node->children[i] = build_node(build, &next);
            if (node->children[i] == NULL) {
                return NULL;
            }
        } else if (next.count > 0) {
            next.area = build->tree->vectors->bound(columns_of(build, &next), next.count);
        }
        node->low_x[i] = next.area.low.x;
        node->low_y[i] = next.area.low.y;
        node->high_x[i] = next.area.high.x;
        node->high_y[i] = next.area.high.y;
        node->first[i] = next.first;
        node->count[i] = next.count;
        set_index_range(node, i, columns_of(build, &next).indices, &next);
        part->area = box_union(part->area, next.area);
    }
    return node;
}

static point_columns allocate_columns(int32_t count, arena *memory) {
    const int64_t capacity = (int64_t)count + VECTOR_SLACK;
    point_columns columns;
    columns.x = ARENA_ARRAY(memory, double, capacity);
    columns.y = ARENA_ARRAY(memory, double, capacity);
    columns.indices = ARENA_ARRAY(memory, int32_t, capacity);
    return columns;
}

bool kd_tree_build(kd_tree *tree, const point *points, int32_t count, box bounds,
                   const kernels *vectors, arena *memory, deadline *timer) {
    *tree = (kd_tree){allocate_columns(count, memory), NULL, vectors, bounds, count};
    const builder build = {tree, allocate_columns(count, memory), memory, timer};
    if (!arena_fine(memory)) {
        return false;
    }
    const point_columns columns = tree->points;
    for (int32_t first = 0; first < count; first += DEADLINE_PERIOD) {
        const int32_t end = min_int32(first + DEADLINE_PERIOD, count);
        if (!deadline_allows(timer, end - first)) {
            return false;
        }
        for (int32_t i = first; i < end; i++) {
            columns.x[i] = points[i].x;
            columns.y[i] = points[i].y;
            columns.indices[i] = i;
        }
    }
    cell whole = {bounds, 0, count};
    tree->root = build_node(&build, &whole);
    return tree->root != NULL;
}
