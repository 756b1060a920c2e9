#include "reference.h"

#include "harness.h"

#include <math.h>
#include <stdlib.h>

__extension__ typedef __int128 wide;

int32_t reference_side(spot a, spot b, spot c) {
    const wide cross = (wide)(b.x - a.x) * (c.y - a.y) - (wide)(b.y - a.y) * (c.x - a.x);
    return (cross > 0) - (cross < 0);
}

static bool lies_on(spot a, spot b, spot c) {
    return reference_side(a, b, c) == 0 &&
           (wide)(a.x - c.x) * (b.x - c.x) + (wide)(a.y - c.y) * (b.y - c.y) <= 0;
}

static bool apart(int64_t p, int64_t q, int64_t a, int64_t b) {
    return (p < a && p < b && q < a && q < b) || (p > a && p > b && q > a && q > b);
}

bool reference_meet(spot p, spot q, spot a, spot b) {
    if (apart(p.x, q.x, a.x, b.x) || apart(p.y, q.y, a.y, b.y)) {
        return false;
    }
    const int32_t first = reference_side(p, q, a) * reference_side(p, q, b);
    if (first > 0) {
        return false;
    }
    return (first < 0 && reference_side(a, b, p) * reference_side(a, b, q) < 0) ||
           lies_on(p, q, a) || lies_on(p, q, b) || lies_on(a, b, p) || lies_on(a, b, q);
}

typedef struct board {
    const uint8_t *cells;
    int64_t height, width;
} board;

static bool blocked(const board *map, int64_t x, int64_t y) {
    return x < 0 || y < 0 || x >= map->width || y >= map->height ||
           map->cells[y * map->width + x] != 0;
}

/* Whether a step meets the inside of a rectangle. */
static bool enters(spot p, spot q, spot low, spot high) {
    if ((p.x <= low.x && q.x <= low.x) || (p.x >= high.x && q.x >= high.x) ||
        (p.y <= low.y && q.y <= low.y) || (p.y >= high.y && q.y >= high.y)) {
        return false;
    }
    const spot corners[] = {low, {low.x, high.y}, high, {high.x, low.y}};
    bool left = false;
    bool right = false;
    for (int32_t i = 0; i < 4; i++) {
        left |= reference_side(p, q, corners[i]) > 0;
        right |= reference_side(p, q, corners[i]) < 0;
    }
    return left == right;
}

static bool breaks_pinch(const board *map, int64_t x, int64_t y, spot p, spot q) {
    const spot corner = {x * CELL, y * CELL};
    const bool pinch = blocked(map, x, y) == blocked(map, x - 1, y - 1) &&
                       blocked(map, x - 1, y) == blocked(map, x, y - 1) &&
                       blocked(map, x, y) != blocked(map, x - 1, y);
    /* On the corner or through it, both ends must lie in the quadrant of the cell at (x, y). */
    return pinch && lies_on(p, q, corner) &&
           (p.x < corner.x || p.y < corner.y || q.x < corner.x || q.y < corner.y);
}

bool reference_grid_allows(const uint8_t *cells, int64_t height, int64_t width, spot p, spot q) {
    const board map = {cells, height, width};
    for (int64_t y = (p.y < q.y ? p.y : q.y) / CELL - 2; y <= (p.y > q.y ? p.y : q.y) / CELL; y++) {
        for (int64_t x = (p.x < q.x ? p.x : q.x) / CELL - 2; x <= (p.x > q.x ? p.x : q.x) / CELL;
             x++) {
            /* The inside of a cell, or of two or four blocked cells together. */
            for (int64_t shape = 0; shape < 4 && blocked(&map, x, y); shape++) {
                const int64_t far_x = x + shape % 2;
                const int64_t far_y = y + shape / 2;
                if (blocked(&map, far_x, y) && blocked(&map, x, far_y) &&
                    blocked(&map, far_x, far_y) &&
                    enters(p, q, (spot){x * CELL, y * CELL},
                           (spot){(far_x + 1) * CELL, (far_y + 1) * CELL})) {
                    return false;
                }
            }
            if (breaks_pinch(&map, x, y, p, q)) {
                return false;
            }
        }
    }
    return true;
}

double reference_distance(spot a, spot b) {
    const double x = (double)(a.x - b.x);
    const double y = (double)(a.y - b.y);
    return sqrt(x * x + y * y);
}

double reference_shortest(const spot *spots, int32_t count, int32_t start, int32_t goal,
                          reference_oracle *allows, const void *world) {
    double *cost = require(calloc((size_t)count, sizeof *cost));
    bool *settled = require(calloc((size_t)count, sizeof *settled));
    for (int32_t i = 0; i < count; i++) {
        cost[i] = i == start ? 0 : INFINITY;
    }
    for (int32_t from = start; from >= 0 && from != goal;) {
        int32_t next = -1;
        settled[from] = true;
        for (int32_t to = 0; to < count; to++) {
            const double through =
                settled[to] ? INFINITY : cost[from] + reference_distance(spots[from], spots[to]);
            cost[to] = through < cost[to] && allows(world, from, to) ? through : cost[to];
            next = !settled[to] && cost[to] < (next < 0 ? INFINITY : cost[next]) ? to : next;
        }
        from = next;
    }
    const double shortest = cost[goal];
    free(cost);
    free(settled);
    return shortest;
}
