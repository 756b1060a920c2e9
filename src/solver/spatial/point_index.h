/* A k-d tree that grows one point at a time, for the sampling planners. */
#ifndef LACAS_SPATIAL_POINT_INDEX_H
#define LACAS_SPATIAL_POINT_INDEX_H

#include "solver/base/deque.h"
#include "solver/geometry/point.h"

/* Zero-initialise it. */
typedef struct point_index {
    struct index_cell *root;
} point_index;

/* False when the arena refuses. */
bool point_index_add(point_index *index, point at, int32_t item, arena *memory);

/* The item nearest to a point. The index must not be empty. */
int32_t point_index_nearest(const point_index *index, point to);

/* Appends the items within a distance. Of several at the same point, it may list only one. */
void point_index_within(const point_index *index, point center, double radius, deque *found,
                        arena *memory);

#endif
