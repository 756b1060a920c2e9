/* A world as it is seen along all but two of its axes. */
#ifndef LACAS_REPORT_PROJECTION_H
#define LACAS_REPORT_PROJECTION_H

#include "program/support/failure.h"
#include "program/worlds/stored_kind.h"
#include "solver/base/buffer.h"

/* Counted from 0. */
typedef struct view_axes {
    int32_t across, up;
} view_axes;

#define FIRST_AXES ((view_axes){0, 1})

/* Zero-initialise it. */
typedef struct projected_world {
    lacas_world world; /* in the plane */
    buffer arrays[1 + MOST_OBSTACLE_ARRAYS];
} projected_world;

/* Two names such as x,z, or two numbers from 1. NULL is the first two axes. */
bool view_axes_parse(const char *text, view_axes *axes, failure *why);

/* Fails unless the world has those axes, and can be seen along the others. */
bool view_axes_check(view_axes axes, const lacas_world *world, failure *why);

/* Appends `count` points in the plane. These two return false when out of memory. */
bool project_points(view_axes axes, const double *points, int64_t count, int32_t dimensions,
                    buffer *to);
bool project_world(view_axes axes, const lacas_world *world, projected_world *seen);

void projected_world_free(projected_world *seen);

#endif
