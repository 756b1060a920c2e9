#include "solver/spatial/point_index.h"

#include <string.h>

enum { BUCKET_SIZE = 16 };

typedef struct bucket {
    int32_t items[BUCKET_SIZE];
    double coordinates[];
} bucket;

typedef struct interval {
    double low, high;
} interval;

/* A leaf has a bucket; any other cell has two children, one after the other. */
typedef struct index_cell {
    struct index_cell *children;
    bucket *points;
    double pivot;
    int32_t count;
    int32_t axis;
    interval bounds[];
} index_cell;

/* A search around a point, for the nearest item or for all in a ball. */
typedef struct probe {
    const double *center;
    double squared; /* of the radius, or of the distance to `item` */
    int32_t dimensions;
    int32_t item;
    int64_t scanned; /* coordinates read, beyond the plane */
    deque *found;
    arena *memory;
} probe;

static size_t cell_size(int32_t dimensions) {
    return sizeof(index_cell) + (size_t)dimensions * sizeof(interval);
}

static index_cell *child_of(const index_cell *cell, bool is_upper, int32_t dimensions) {
    return (index_cell *)((char *)cell->children + is_upper * cell_size(dimensions));
}

static bool is_above(const index_cell *cell, const double *at) {
    return at[cell->axis] > cell->pivot;
}

static bucket *new_bucket(int32_t dimensions, arena *memory) {
    return arena_allocate(memory, 1,
                          sizeof(bucket) + BUCKET_SIZE * (size_t)dimensions * sizeof(double));
}

static void make_leaf(index_cell *cell, bucket *points, int32_t dimensions) {
    *cell = (index_cell){.points = points};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        cell->bounds[axis] = (interval){INFINITY, -INFINITY};
    }
}

PER_DIMENSION void widen(index_cell *cell, const double *at, int32_t dimensions) {
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const interval old = cell->bounds[axis];
        cell->bounds[axis] =
            (interval){min_double(old.low, at[axis]), max_double(old.high, at[axis])};
    }
}

/* The point may be in the leaf's own bucket. */
PER_DIMENSION void put(index_cell *leaf, const double *at, int32_t item, int32_t dimensions) {
    widen(leaf, at, dimensions);
    memmove(&leaf->points->coordinates[leaf->count * dimensions], at,
            (size_t)dimensions * sizeof *at);
    leaf->points->items[leaf->count++] = item;
}

PER_DIMENSION bool split(index_cell *cell, int32_t dimensions, arena *memory) {
    interval widest = {0, 0};
    for (int32_t axis = 0; axis < dimensions; axis++) {
        if (cell->bounds[axis].high - cell->bounds[axis].low > widest.high - widest.low) {
            widest = cell->bounds[axis];
            cell->axis = axis;
        }
    }
    if (widest.low == widest.high) {
        cell->count = 1;
        return true;
    }
    index_cell *children = arena_allocate(memory, 2, cell_size(dimensions));
    bucket *spare = new_bucket(dimensions, memory);
    if (children == NULL || spare == NULL) {
        return false;
    }
    const double middle = widest.low + (widest.high - widest.low) / 2;
    cell->pivot = middle < widest.high ? middle : widest.low;
    cell->children = children;
    make_leaf(child_of(cell, false, dimensions), cell->points, dimensions);
    make_leaf(child_of(cell, true, dimensions), spare, dimensions);
    for (int32_t i = 0; i < BUCKET_SIZE; i++) {
        const double *at = &cell->points->coordinates[i * dimensions];
        put(child_of(cell, is_above(cell, at), dimensions), at, cell->points->items[i], dimensions);
    }
    return true;
}

PER_DIMENSION bool add_below(index_cell *cell, const double *at, int32_t item, int32_t dimensions,
                             arena *memory) {
    for (; cell->children != NULL; cell = child_of(cell, is_above(cell, at), dimensions)) {
        widen(cell, at, dimensions);
    }
    if (cell->count == BUCKET_SIZE) {
        return false;
    }
    put(cell, at, item, dimensions);
    return cell->count < BUCKET_SIZE || split(cell, dimensions, memory);
}

bool point_index_add(point_index *index, const double *at, int32_t item, arena *memory) {
    const int32_t dimensions = index->dimensions;
    if (index->root == NULL) {
        bucket *points = new_bucket(dimensions, memory);
        index->root = arena_allocate(memory, 1, cell_size(dimensions));
        if (index->root == NULL) {
            return false;
        }
        make_leaf(index->root, points, dimensions);
    }
    return dimensions == 2 ? add_below(index->root, at, item, 2, memory)
                           : add_below(index->root, at, item, dimensions, memory);
}

static double squared_gap_along(interval side, double to) {
    const double gap = to - min_double(max_double(to, side.low), side.high);
    return gap * gap;
}

PER_DIMENSION double squared_gap(const index_cell *cell, const double *to, int32_t dimensions) {
    double sum = squared_gap_along(cell->bounds[0], to[0]);
    for (int32_t axis = 1; axis < dimensions; axis++) {
        sum += squared_gap_along(cell->bounds[axis], to[axis]);
    }
    return sum;
}

typedef void walk_function(const index_cell *cell, probe *around);

PER_DIMENSION void find_nearest(const index_cell *cell, probe *best, int32_t dimensions,
                                walk_function *itself) {
    const double *to = best->center;
    while (cell->children != NULL) {
        const bool is_upper = is_above(cell, to);
        const index_cell *near = child_of(cell, is_upper, dimensions);
        if (squared_gap(near, to, dimensions) < best->squared) {
            itself(near, best);
        }
        cell = child_of(cell, !is_upper, dimensions);
        if (squared_gap(cell, to, dimensions) >= best->squared) {
            return;
        }
    }
    double least = best->squared;
    int32_t item = best->item;
    const double *at = cell->points->coordinates;
    for (int32_t i = 0; i < cell->count; i++, at += dimensions) {
        const double squared = space_distance_squared(to, at, dimensions);
        if (squared < least) {
            least = squared;
            item = cell->points->items[i];
        }
    }
    best->squared = least;
    best->item = item;
    best->scanned += dimensions > 2 ? cell->count * dimensions : 0;
}

static void find_nearest_in_plane(const index_cell *cell, probe *best) {
    find_nearest(cell, best, 2, find_nearest_in_plane);
}

static void find_nearest_in_space(const index_cell *cell, probe *best) {
    find_nearest(cell, best, best->dimensions, find_nearest_in_space);
}

int32_t point_index_nearest(const point_index *index, const double *to, deadline *timer) {
    probe best = {to, INFINITY, index->dimensions, -1};
    if (index->dimensions == 2) {
        find_nearest_in_plane(index->root, &best);
    } else {
        find_nearest_in_space(index->root, &best);
        (void)deadline_allows(timer, best.scanned / 2);
    }
    return best.item;
}

PER_DIMENSION void collect(const index_cell *cell, probe *ball, int32_t dimensions,
                           walk_function *itself) {
    const double squared = ball->squared;
    const double *center = ball->center;
    for (; squared_gap(cell, center, dimensions) <= squared;
         cell = child_of(cell, true, dimensions)) {
        if (cell->children == NULL) {
            const double *at = cell->points->coordinates;
            for (int32_t i = 0; i < cell->count; i++, at += dimensions) {
                if (space_distance_squared(center, at, dimensions) <= squared) {
                    deque_push_bottom(ball->found, cell->points->items[i], ball->memory);
                }
            }
            return;
        }
        itself(child_of(cell, false, dimensions), ball);
    }
}

static void collect_in_plane(const index_cell *cell, probe *ball) {
    collect(cell, ball, 2, collect_in_plane);
}

static void collect_in_space(const index_cell *cell, probe *ball) {
    collect(cell, ball, ball->dimensions, collect_in_space);
}

void point_index_within(const point_index *index, const double *center, double radius, deque *found,
                        arena *memory) {
    probe ball = {center, radius * radius, index->dimensions, .found = found, .memory = memory};
    (index->dimensions == 2 ? collect_in_plane : collect_in_space)(index->root, &ball);
}
