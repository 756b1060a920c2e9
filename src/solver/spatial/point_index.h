/* A k-d tree that grows one point at a time, for the sampling planners. */
#ifndef LACAS_SPATIAL_POINT_INDEX_H
#define LACAS_SPATIAL_POINT_INDEX_H

#include "solver/base/deadline.h"
#include "solver/base/deque.h"
#include "solver/geometry/space.h"

/* Begin with only its dimensions set. */
typedef struct point_index {
    struct index_cell *root;
    int32_t dimensions;
} point_index;

/* False when the arena refuses. */
bool point_index_add(point_index *index, const double *at, int32_t item, arena *memory);

/* The item nearest to a point. The index must not be empty. The timer is told of the work. */
int32_t point_index_nearest(const point_index *index, const double *to, deadline *timer);

/* Appends the items within a distance. Of several at the same point, it may list only one. */
void point_index_within(const point_index *index, const double *center, double radius, deque *found,
                        arena *memory);

#endif
