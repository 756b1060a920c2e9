/* Finds the convex corners that a vertex of a grid sees, by scanning rows of cells. */
#ifndef LACAS_SOLVER_WORLDS_GRID_VISIBILITY_H
#define LACAS_SOLVER_WORLDS_GRID_VISIBILITY_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"
#include "solver/worlds/grid/cells.h"

typedef struct grid_corner {
    int32_t x, y;
    int32_t inward_x, inward_y; /* 1 or -1, toward its blocked cell */
} grid_corner;

typedef struct grid_visibility {
    grid map;
    int32_t row_words;
    uint64_t *blocked;       /* a bit per cell, with a blocked column on either side */
    uint64_t *convex;        /* a bit per vertex, at the place of the cell after it */
    int32_t *corners_before; /* for each word of `convex` */
    grid_corner *corners;
    int32_t corner_count;
    int64_t run_count;       /* of blocked cells in rows */
    struct view_cone *cones; /* scratch */
    int32_t *seen;           /* scratch: the answer of the last scan */
} grid_visibility;

bool grid_visibility_build(grid_visibility *view, grid map, arena *memory, deadline *timer);

/* Each thread scans with a copy that has its own scratch. */
bool grid_visibility_add_scratch(grid_visibility *view, arena *memory);

/* The number of the corner at a vertex, or -1. */
int32_t grid_visibility_corner_at(const grid_visibility *view, int32_t x, int32_t y);

/* Whether a line in this direction touches the corner without cutting its cell. */
static inline bool grid_corner_is_tangent(const grid_corner *corner, double dx, double dy) {
    return (dx * corner->inward_x > 0) != (dy * corner->inward_y > 0) || dx == 0 || dy == 0;
}

/* Lists in `seen` the corners that a vertex sees along a tangent, and returns their number. With
 * `bends`, the vertex is a corner too and the line must also be a tangent there. A corner that is
 * straight behind another may be left out, since a path can go by way of the nearer one. */
int32_t grid_visibility_scan(const grid_visibility *view, int32_t x, int32_t y, bool bends,
                             deadline *timer);

#endif
