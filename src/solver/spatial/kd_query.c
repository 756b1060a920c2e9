#include "solver/spatial/kd_query.h"

bool kd_query_create(kd_query *query, const kd_tree *tree, double reach, int32_t most,
                     arena *memory, deadline *timer) {
    *query = (kd_query){.tree = tree,
                        .timer = timer,
                        .ring = {.points = tree->points},
                        .reach = reach,
                        .spacing = tree->longest_side * tree->longest_side / (3.0 * tree->count)};
    const int32_t room = kd_ring_room(min_int32(most, tree->count)) + KD_LEAF_SIZE;
    return ranking_create(&query->ring.found, min_int32(room, tree->count), memory);
}

static const double *location_at(const kd_tree *tree, int32_t location) {
    return tree->coordinates + (int64_t)location * tree->points.dimensions;
}

static void aim(kd_query *query, int32_t center, kd_cursor cursor, int32_t most) {
    query->ring.center = location_at(query->tree, center);
    query->ring.center_index = center;
    query->ring.cursor = cursor;
    query->ring.most = min_int32(most, query->tree->count);
    query->ring.found.count = 0;
}

/* No computed square of a distance within reach is larger. */
static double widest_ring(const kd_query *query) {
    return query->reach * query->reach * (1 + SQUARED_DOUBT);
}

static void collect(kd_query *query, double outer) {
    kd_ring *ring = &query->ring;
    ring->outer = min_double(outer, widest_ring(query));
    ring->outer_index = INT32_MAX;
    ring->found.count = 0;
    ring->scanned = 0;
    ring->nearest_first = isinf(outer) && ring->most < query->tree->count;
    query->tree->vectors->collect_ring(ring, query->tree->root);
    if (ring->scanned > 0) {
        (void)deadline_allows(query->timer, ring->scanned / 8);
    }
}

static ranking keep_within_reach(const kd_query *query, ranking found) {
    if (isinf(query->reach)) {
        return found;
    }
    const double sure = query->reach * query->reach * (1 - SQUARED_DOUBT);
    ranking kept = {found.keys, found.indices, 0};
    for (int32_t i = 0; i < found.count; i++) {
        if (found.keys[i] <= sure ||
            space_is_within_exactly(query->ring.center, location_at(query->tree, found.indices[i]),
                                    query->tree->points.dimensions, query->reach)) {
            ranking_add(&kept, found.keys[i], found.indices[i]);
        }
    }
    return kept;
}

/* Collects at least `fewest` if there are so many. In the plane, a ring that is guessed from the
 * spacing is cheapest; one too thin is tried again, each time much wider. Beyond it a miss costs
 * too much, so the ring starts at its widest, and narrows as it fills. */
static void collect_enough(kd_query *query, int32_t fewest) {
    static const double widths[] = {1, 2.5, 8, 64, INFINITY};
    const kd_ring *ring = &query->ring;
    const kd_cursor *cursor = &ring->cursor;
    const double spacing = cursor->listed > 0 ? cursor->squared / cursor->listed : query->spacing;
    const double width = ring->points.dimensions > 2
                             ? INFINITY
                             : max_double(spacing * 0.5 * ((double)fewest + ring->most), 1e-300);
    size_t tries = 0;
    do {
        collect(query, cursor->squared + width * widths[tries++]);
    } while (ring->found.count < fewest && ring->outer < widest_ring(query));
}

/* As kd_query_next, with those that rounding alone puts within reach. */
static ranking list_ring(kd_query *query, int32_t center, kd_cursor *cursor, int32_t fewest,
                         int32_t most) {
    const int32_t left = query->tree->count - 1 - cursor->listed;
    aim(query, center, *cursor, most);
    collect_enough(query, min_int32(fewest, left));
    ranking found = query->ring.found;
    const bool is_last = found.count <= query->ring.most &&
                         (found.count == left || (query->ring.outer_index == INT32_MAX &&
                                                  query->ring.outer == widest_ring(query)));
    query->tree->vectors->sort(found, query->ring.most, NULL);
    found.count = min_int32(found.count, query->ring.most);
    if (found.count > 0) {
        const double farthest = found.keys[found.count - 1];
        if (cursor->listed == 0) {
            query->spacing += 0.25 * (farthest / found.count - query->spacing);
        }
        *cursor =
            (kd_cursor){farthest, found.indices[found.count - 1], cursor->listed + found.count};
    }
    cursor->squared = is_last ? INFINITY : cursor->squared;
    return found;
}

ranking kd_query_next(kd_query *query, int32_t center, kd_cursor *cursor, int32_t fewest,
                      int32_t most) {
    ranking found = {query->ring.found.keys, query->ring.found.indices, 0};
    while (found.count == 0 && !kd_cursor_is_done(cursor)) {
        found = keep_within_reach(query, list_ring(query, center, cursor, fewest, most));
    }
    return found;
}

ranking kd_query_within(kd_query *query, int32_t center, double radius) {
    aim(query, center, KD_CURSOR_START, query->tree->count);
    collect(query, radius * radius);
    (void)deadline_allows(query->timer, query->ring.found.count);
    return keep_within_reach(query, query->ring.found);
}
