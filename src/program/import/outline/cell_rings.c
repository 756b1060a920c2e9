#include "program/import/outline/cell_rings.h"

#include <limits.h>
#include <stdlib.h>

/* With y upwards. Each heading is a left turn from the one before it. */
enum { EAST, NORTH, WEST, SOUTH, HEADINGS };

static const int32_t steps[HEADINGS][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

/* The cell on the left of an edge that leaves a vertex. */
static const int32_t left_cells[HEADINGS][2] = {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}};

/* It keeps the solid on its left. */
typedef struct walker {
    int32_t x, y, heading;
} walker;

static bool is_blocked_on_left(const grid *map, walker at, int32_t heading) {
    return grid_blocked(map, at.x + left_cells[heading][0], at.y + left_cells[heading][1]);
}

/* At a diagonal gap it stays with the same blocked cell, which keeps the rings of specks small. */
static int32_t next_heading(const grid *map, walker at) {
    const int32_t right = (at.heading + HEADINGS - 1) % HEADINGS;
    return !is_blocked_on_left(map, at, at.heading) ? (at.heading + 1) % HEADINGS
           : is_blocked_on_left(map, at, right)     ? right
                                                    : at.heading;
}

/* Edges along x are numbered by their left end. */
static int64_t edge_number(const grid *map, int32_t x, int32_t y) {
    return (int64_t)y * map->width + x;
}

static bool trace_ring(const grid *map, walker start, uint8_t *traced, shapes *rings,
                       failure *why) {
    walker at = start;
    bool ok = true;
    do {
        if (at.heading == EAST || at.heading == WEST) {
            const int64_t edge = edge_number(map, at.x - (at.heading == WEST), at.y);
            traced[edge / CHAR_BIT] |= (uint8_t)(1U << edge % CHAR_BIT);
        }
        at.x += steps[at.heading][0];
        at.y += steps[at.heading][1];
        const int32_t heading = next_heading(map, at);
        ok = heading == at.heading || shapes_add_vertex(rings, (point){at.x, at.y}, why);
        at.heading = heading;
    } while (ok && (at.x != start.x || at.y != start.y || at.heading != start.heading));
    /* A ring is found at one of its lowest edges, so its inside is above that. */
    return ok && ring_end(rings, start.heading == WEST, why);
}

bool cell_rings_trace(const grid *map, shapes *rings, failure *why) {
    uint8_t *traced = calloc((size_t)(edge_number(map, 0, map->height + 1) / CHAR_BIT + 1), 1);
    bool ok = traced != NULL || FAIL_MEMORY(why);
    for (int32_t y = 0; y < map->height; y++) {
        for (int32_t x = 0; ok && x < map->width; x++) {
            const bool is_blocked = grid_blocked(map, x, y);
            const int64_t edge = edge_number(map, x, y);
            if (is_blocked != grid_blocked(map, x, y - 1) &&
                (traced[edge / CHAR_BIT] >> edge % CHAR_BIT & 1) == 0) {
                const walker start = is_blocked ? (walker){x, y, EAST} : (walker){x + 1, y, WEST};
                ok = trace_ring(map, start, traced, rings, why);
            }
        }
    }
    free(traced);
    return ok;
}
