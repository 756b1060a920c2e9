/* The any-angle rules of the Grid-based Path Planning Competition. */
#include "solver/worlds/grid/cells.h"

#include "solver/geometry/predicate.h"

/* The cells that a coordinate in the map touches: the same one, unless it is whole. */
static int32_t cell_after(double at) {
    return (int32_t)at;
}

static int32_t cell_before(double at) {
    return (int32_t)at - (at == (int32_t)at);
}

/* A location on a pinch belongs to the cell with its own coordinates. */
static bool may_leave(const grid *map, point from, point toward) {
    return (toward.x >= from.x && toward.y >= from.y) || !grid_has_vertex(map, from) ||
           !is_pinch(grid_around(map, (int32_t)from.x, (int32_t)from.y));
}

static bool blocked_along(const grid *map, bool vertical, int32_t along, int32_t across) {
    return vertical ? grid_blocked(map, across, along) : grid_blocked(map, along, across);
}

/* A step along an axis, from `low` to `high`. On a grid line it has two rows of cells beside it. */
static bool allows_straight(const grid *map, bool vertical, double low, double high,
                            double across) {
    uint32_t previous = 0;
    for (int32_t along = cell_after(low); along <= cell_before(high); along++) {
        const uint32_t sides = (uint32_t)blocked_along(map, vertical, along, cell_before(across)) |
                               (uint32_t)blocked_along(map, vertical, along, cell_after(across))
                                   << 1;
        if ((sides | previous) == 3) {
            return false;
        }
        previous = sides;
    }
    return true;
}

/* A step that rises in x, and in y rises or falls. Walks the cells whose inside it crosses. */
static bool allows_slanted(const grid *map, point from, point to) {
    const bool rising = to.y > from.y;
    const int32_t step = rising ? 1 : -1;
    const int32_t last_x = cell_before(to.x);
    const int32_t last_y = rising ? cell_before(to.y) : cell_after(to.y);
    int32_t x = cell_after(from.x);
    int32_t y = rising ? cell_after(from.y) : cell_before(from.y);
    while (!grid_blocked(map, x, y)) {
        if (x == last_x && y == last_y) {
            return true;
        }
        /* Positive if the line leaves the cell sideways, zero if through its far corner. */
        const int32_t side = step * orientation(from, to, (point){x + 1, y + rising});
        if (side == 0 && grid_blocked(map, x + 1, y) && grid_blocked(map, x, y + step)) {
            return false;
        }
        x += side >= 0;
        y += side <= 0 ? step : 0;
    }
    return false;
}

static bool touches_free_cell(const grid *map, point at) {
    return !grid_blocked(map, cell_before(at.x), cell_before(at.y)) ||
           !grid_blocked(map, cell_before(at.x), cell_after(at.y)) ||
           !grid_blocked(map, cell_after(at.x), cell_before(at.y)) ||
           !grid_blocked(map, cell_after(at.x), cell_after(at.y));
}

bool grid_allows(const grid *map, point from, point to) {
    if (!grid_contains(map, from) || !grid_contains(map, to) || !may_leave(map, from, to) ||
        !may_leave(map, to, from)) {
        return false;
    }
    const box span = box_around(from, to);
    if (same_point(from, to)) {
        return touches_free_cell(map, from);
    }
    if (from.x == to.x) {
        return allows_straight(map, true, span.low.y, span.high.y, from.x);
    }
    if (from.y == to.y) {
        return allows_straight(map, false, span.low.x, span.high.x, from.y);
    }
    return from.x < to.x ? allows_slanted(map, from, to) : allows_slanted(map, to, from);
}
