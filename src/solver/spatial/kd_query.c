#include "solver/spatial/kd_query.h"

bool kd_query_create(kd_query *query, const kd_tree *tree, int32_t most, arena *memory) {
    const double side = box_longer_side(tree->bounds);
    *query = (kd_query){.tree = tree,
                        .ring = {.points = tree->points},
                        .spacing = side * side / (3.0 * tree->count)};
    const int32_t room = kd_ring_room(min_int32(most, tree->count)) + KD_LEAF_SIZE;
    return ranking_create(&query->ring.found, min_int32(room, tree->count), memory);
}

static void collect(kd_query *query, double outer) {
    query->ring.outer = outer;
    query->ring.outer_index = INT32_MAX;
    query->ring.found.count = 0;
    query->ring.nearest_first = isinf(outer);
    query->tree->vectors->collect_ring(&query->ring, query->tree->root);
}

ranking kd_query_next(kd_query *query, point center, int32_t center_index, kd_cursor *cursor,
                      int32_t fewest, int32_t most) {
    /* A ring too thin is tried again, each time much wider. */
    static const double widths[] = {1, 2.5, 8, 64, INFINITY};
    fewest = min_int32(fewest, query->tree->count - 1 - cursor->listed);
    query->ring.center = center;
    query->ring.center_index = center_index;
    query->ring.cursor = *cursor;
    query->ring.most = min_int32(most, query->tree->count);
    query->ring.found.count = 0;
    const double spacing = cursor->listed > 0 ? cursor->squared / cursor->listed : query->spacing;
    const double width = max_double(spacing * 0.5 * ((double)fewest + query->ring.most), 1e-300);
    for (size_t i = 0; i < COUNT_OF(widths) && query->ring.found.count < fewest; i++) {
        collect(query, cursor->squared + width * widths[i]);
    }
    ranking found = query->ring.found;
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
    return found;
}

ranking kd_query_within(kd_query *query, point center, int32_t center_index, double radius) {
    query->ring.center = center;
    query->ring.center_index = center_index;
    query->ring.cursor = KD_CURSOR_START;
    query->ring.most = query->tree->count;
    collect(query, radius * radius);
    return query->ring.found;
}
