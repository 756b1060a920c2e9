#include "solver/spatial/point_index.h"

enum { BUCKET_SIZE = 16 };

typedef struct bucket {
    point at[BUCKET_SIZE];
    int32_t items[BUCKET_SIZE];
} bucket;

/* A leaf has a bucket; any other cell has two children. */
typedef struct index_cell {
    box bounds;
    struct index_cell *children;
    bucket *points;
    double pivot;
    int32_t count;
    bool along_y;
} index_cell;

typedef struct nearest {
    double squared;
    int32_t item;
} nearest;

static index_cell *child_for(const index_cell *cell, point at) {
    return &cell->children[(cell->along_y ? at.y : at.x) > cell->pivot];
}

static void put(index_cell *leaf, point at, int32_t item) {
    leaf->bounds = box_union(leaf->bounds, (box){at, at});
    leaf->points->at[leaf->count] = at;
    leaf->points->items[leaf->count++] = item;
}

static bool split(index_cell *cell, arena *memory) {
    const box area = cell->bounds;
    if (same_point(area.low, area.high)) {
        cell->count = 1;
        return true;
    }
    index_cell *children = ARENA_ARRAY(memory, index_cell, 2);
    bucket *spare = ARENA_ARRAY(memory, bucket, 1);
    if (children == NULL || spare == NULL) {
        return false;
    }
    cell->along_y = area.high.y - area.low.y > area.high.x - area.low.x;
    const double low = cell->along_y ? area.low.y : area.low.x;
    const double high = cell->along_y ? area.high.y : area.high.x;
    cell->pivot = low + (high - low) / 2 < high ? low + (high - low) / 2 : low;
    children[0] = (index_cell){EMPTY_BOX, .points = cell->points};
    children[1] = (index_cell){EMPTY_BOX, .points = spare};
    cell->children = children;
    const bucket old = *cell->points;
    for (int32_t i = 0; i < BUCKET_SIZE; i++) {
        put(child_for(cell, old.at[i]), old.at[i], old.items[i]);
    }
    return true;
}

bool point_index_add(point_index *index, point at, int32_t item, arena *memory) {
    if (index->root == NULL) {
        bucket *points = ARENA_ARRAY(memory, bucket, 1);
        index->root = ARENA_ARRAY(memory, index_cell, 1);
        if (index->root == NULL) {
            return false;
        }
        *index->root = (index_cell){EMPTY_BOX, .points = points};
    }
    index_cell *cell = index->root;
    for (; cell->children != NULL; cell = child_for(cell, at)) {
        cell->bounds = box_union(cell->bounds, (box){at, at});
    }
    if (cell->count == BUCKET_SIZE) {
        return false;
    }
    put(cell, at, item);
    return cell->count < BUCKET_SIZE || split(cell, memory);
}

static double squared_gap(const index_cell *cell, point to) {
    return distance_squared(to, box_clamp(cell->bounds, to));
}

static void find_nearest(const index_cell *cell, point to, nearest *best) {
    while (cell->children != NULL) {
        const index_cell *near = child_for(cell, to);
        if (squared_gap(near, to) < best->squared) {
            find_nearest(near, to, best);
        }
        cell = &cell->children[near == cell->children];
        if (squared_gap(cell, to) >= best->squared) {
            return;
        }
    }
    for (int32_t i = 0; i < cell->count; i++) {
        const double squared = distance_squared(to, cell->points->at[i]);
        if (squared < best->squared) {
            *best = (nearest){squared, cell->points->items[i]};
        }
    }
}

int32_t point_index_nearest(const point_index *index, point to) {
    nearest best = {INFINITY, -1};
    find_nearest(index->root, to, &best);
    return best.item;
}

static void collect(const index_cell *cell, point center, double squared, deque *found,
                    arena *memory) {
    for (; squared_gap(cell, center) <= squared; cell = &cell->children[1]) {
        if (cell->children == NULL) {
            for (int32_t i = 0; i < cell->count; i++) {
                if (distance_squared(center, cell->points->at[i]) <= squared) {
                    deque_push_bottom(found, cell->points->items[i], memory);
                }
            }
            return;
        }
        collect(&cell->children[0], center, squared, found, memory);
    }
}

void point_index_within(const point_index *index, point center, double radius, deque *found,
                        arena *memory) {
    collect(index->root, center, radius * radius, found, memory);
}
