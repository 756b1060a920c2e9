/* Which way a path may go on from a corner. It arrives along a tangent on one side, and is taut
 * only if it leaves on the other and bends round the solid.
 *
 * A direction at a corner has a key of one byte: its sign is the side, and its size grows from 1
 * along a fence to 127 straight opposite the other. Key 0 suits every turn. Rounding only ever
 * allows more turns, so no shortest path is lost. */
#ifndef LACAS_NETWORK_TURNS_H
#define LACAS_NETWORK_TURNS_H

#include "solver/geometry/point.h"

/* A turn is taut if its keys' sizes add up to no more than this. */
enum { TAUT_SUM = 129, LARGEST_KEY = 127 };

/* `inward` halves the solid angle, and its product with the direction of either fence is 1. It is
 * zero at a location, where a path may turn any way. */
typedef struct network_node {
    point at;
    point inward;
} network_node;

/* For a free sector that runs anticlockwise from one end's direction to the other's. */
static inline network_node node_at_corner(point at, point first_end, point last_end) {
    const double first_length = distance(at, first_end);
    const double last_length = distance(at, last_end);
    const point first = {(first_end.x - at.x) / first_length, (first_end.y - at.y) / first_length};
    const point last = {(last_end.x - at.x) / last_length, (last_end.y - at.y) / last_length};
    /* Both sums lie along the bisector, and they never vanish together. */
    const point inward = {(first.x + last.x) + (first.y - last.y),
                          (first.y + last.y) + (last.x - first.x)};
    const double reach = max_double(inward.x * first.x + inward.y * first.y, 0x1p-24);
    return (network_node){at, {inward.x / reach, inward.y / reach}};
}

/* Whether the line from a point in sight touches a corner without cutting it, or nearly. */
static inline bool may_be_tangent(const network_node *corner, point from) {
    const double along =
        corner->inward.x * (from.x - corner->at.x) + corner->inward.y * (from.y - corner->at.y);
    return along * along <= (1 + 0x1p-18) * distance_squared(corner->at, from);
}

/* Of the direction from a node to a point, which is `length` away. */
static inline int8_t turn_key(const network_node *from, point to, double length) {
    const point offset = {to.x - from->at.x, to.y - from->at.y};
    const double across = from->inward.x * offset.y - from->inward.y * offset.x;
    if (fabs(across) <= 0x1p-20 * length) {
        return 0;
    }
    const double along = (from->inward.x * offset.x + from->inward.y * offset.y) / length;
    const int32_t size = (int32_t)min_double(max_double(64.5 - 63 * along, 1), LARGEST_KEY);
    return (int8_t)(across > 0 ? size : -size);
}

/* Whether a tangent's key may be 0: at a location, or at the tip of a wall or a needle. */
static inline bool has_no_sides(const network_node *node) {
    return node->inward.x * node->inward.x + node->inward.y * node->inward.y < 1 + 0x1p-10;
}

/* A unit direction's product with `inward` is above this, if a key of some size may follow it. */
static inline double least_product_before(int32_t size) {
    return (size - 65.6) / 63;
}

/* The key that allows the turns of both. */
static inline int8_t turn_keys_joined(int8_t first, int8_t second) {
    return (int8_t)(first * second <= 0 ? 0 : (first < second) == (first > 0) ? first : second);
}

/* Divides items that are sorted by key into those below 0, at 0 and above 0. */
typedef struct key_runs {
    int32_t first_zero, first_positive, count;
} key_runs;

/* Goes through the items that may follow an arrival: from `first` by `step` until `end`, or until a
 * key times `step` is over the limit. */
typedef struct sweep {
    int32_t first, end, step;
    int32_t limit;
} sweep;

static inline sweep sweep_after(key_runs runs, int32_t arrival) {
    return arrival > 0
               ? (sweep){runs.first_positive - 1, -1, -1, TAUT_SUM - arrival}
               : (sweep){arrival < 0 ? runs.first_zero : 0, runs.count, 1, TAUT_SUM + arrival};
}

/* A counting sort by key. Count each item's key in zeroed places, then call this, and then each
 * item takes its key's place and moves that on. */
typedef struct key_places {
    int32_t places[2 * LARGEST_KEY + 1];
} key_places;

static inline int32_t *key_place(key_places *table, int32_t key) {
    return &table->places[key + LARGEST_KEY];
}

static inline key_runs key_places_settle(key_places *table) {
    int32_t total = 0;
    for (size_t i = 0; i < COUNT_OF(table->places); i++) {
        const int32_t count = table->places[i];
        table->places[i] = total;
        total += count;
    }
    return (key_runs){*key_place(table, 0), *key_place(table, 1), total};
}

#endif
