/* The cells of a grid world. Cell (x, y) is the square from (x, y) to (x + 1, y + 1). */
#ifndef LACAS_SOLVER_WORLDS_GRID_CELLS_H
#define LACAS_SOLVER_WORLDS_GRID_CELLS_H

#include "lacas.h"
#include "solver/geometry/point.h"

typedef struct grid {
    const uint8_t *cells;
    int32_t height;
    int32_t width;
} grid;

static inline grid grid_of(const lacas_world *world) {
    return (grid){world->cells, (int32_t)world->grid_height, (int32_t)world->grid_width};
}

static inline bool grid_blocked(const grid *map, int32_t x, int32_t y) {
    return x < 0 || y < 0 || x >= map->width || y >= map->height ||
           map->cells[(int64_t)y * map->width + x] != 0;
}

/* The blocked cells around a vertex: 1 and 2 in the row before it, 4 and 8 in the row after. */
static inline uint32_t grid_around(const grid *map, int32_t x, int32_t y) {
    return (uint32_t)grid_blocked(map, x - 1, y - 1) | (uint32_t)grid_blocked(map, x, y - 1) << 1 |
           (uint32_t)grid_blocked(map, x - 1, y) << 2 | (uint32_t)grid_blocked(map, x, y) << 3;
}

/* The same, from that of the vertex before it in its row. */
static inline uint32_t grid_around_next(const grid *map, int32_t x, int32_t y, uint32_t before) {
    return (before >> 1 & 5) | (uint32_t)grid_blocked(map, x, y - 1) << 1 |
           (uint32_t)grid_blocked(map, x, y) << 3;
}

/* One blocked cell: the only kind of vertex at which a shortest path bends. */
static inline bool is_convex_corner(uint32_t around) {
    return around != 0 && (around & (around - 1)) == 0;
}

/* Two blocked cells that meet diagonally. */
static inline bool is_pinch(uint32_t around) {
    return around == 6 || around == 9;
}

static inline bool grid_contains(const grid *map, point at) {
    return at.x >= 0 && at.y >= 0 && at.x <= map->width && at.y <= map->height;
}

/* Whether a point is a vertex of the map. */
static inline bool grid_has_vertex(const grid *map, point at) {
    return grid_contains(map, at) && at.x == (int32_t)at.x && at.y == (int32_t)at.y;
}

/* A location at a pinch belongs to the cell with its own coordinates. If that is blocked, its two
 * edges lead into different free cells, so only a path's start or goal may be there. */
static inline bool grid_is_gap(const grid *map, point at) {
    return grid_has_vertex(map, at) && grid_around(map, (int32_t)at.x, (int32_t)at.y) == 9;
}

/* Exact for any coordinates. */
bool grid_allows(const grid *map, point from, point to);

#endif
