#include "solver/worlds/grid/visibility.h"

/* The lines of sight whose slope, x over y, lies in a range, and that have passed `depth` rows.
 * Slopes are quotients of integers under 2^20, which doubles order exactly. */
typedef struct view_cone {
    double low, high;
    int32_t depth;
} view_cone;

typedef struct scan {
    const grid_visibility *view;
    int32_t x, y;
    int32_t upward; /* 1 or -1 */
    int32_t cone_count;
    int32_t seen_count;
} scan;

static int64_t word_of(const grid_visibility *view, int32_t x, int32_t y) {
    return (int64_t)y * view->row_words + (x + 1) / 64;
}

static uint64_t bit_of(int32_t x) {
    return UINT64_C(1) << (uint32_t)(x + 1) % 64;
}

/* The first column from `x` to `last` whose bit differs from those of `skip`, or else last + 1. */
static int32_t next_column(const uint64_t *row, uint64_t skip, int32_t x, int32_t last) {
    while (x <= last) {
        const uint64_t ahead = (row[(x + 1) / 64] ^ skip) >> (x + 1) % 64;
        if (ahead != 0) {
            return min_int32(x + __builtin_ctzll(ahead), last + 1);
        }
        x += 64 - (x + 1) % 64;
    }
    return last + 1;
}

/* Fills the bits of a row, and returns how many runs of blocked cells it has. */
static int32_t mark_row(grid_visibility *view, int32_t y) {
    const grid map = view->map;
    int32_t runs = 0;
    uint32_t around = 15;
    view->blocked[word_of(view, -1, y)] = bit_of(-1);
    for (int32_t x = 0; x <= map.width; x++) {
        around = grid_around_next(&map, x, y, around);
        view->blocked[word_of(view, x, y)] |= around & 8 ? bit_of(x) : 0;
        view->convex[word_of(view, x, y)] |= is_convex_corner(around) ? bit_of(x) : 0;
        runs += (around & 12) == 8;
    }
    for (int64_t word = word_of(view, -1, y); word < word_of(view, -1, y + 1); word++) {
        view->corners_before[word] = view->corner_count;
        view->corner_count += __builtin_popcountll(view->convex[word]);
    }
    return runs;
}

static void list_corners(const grid_visibility *view, int32_t y) {
    const uint64_t *row = view->convex + word_of(view, -1, y);
    const int32_t width = view->map.width;
    for (int32_t x = next_column(row, 0, 0, width); x <= width;
         x = next_column(row, 0, x + 1, width)) {
        const uint32_t around = grid_around(&view->map, x, y);
        view->corners[grid_visibility_corner_at(view, x, y)] =
            (grid_corner){x, y, around & 10 ? 1 : -1, around & 12 ? 1 : -1};
    }
}

bool grid_visibility_build(grid_visibility *view, grid map, arena *memory, deadline *timer) {
    *view = (grid_visibility){map, .row_words = (map.width + 2 + 63) / 64};
    const int64_t words = ((int64_t)map.height + 1) * view->row_words;
    view->blocked = arena_filled(memory, words, sizeof(uint64_t), 0);
    view->convex = arena_filled(memory, words, sizeof(uint64_t), 0);
    view->corners_before = ARENA_ARRAY(memory, int32_t, words);
    for (int32_t y = 0; y <= map.height; y++) {
        if (!arena_fine(memory) || !deadline_allows(timer, map.width + 1)) {
            return false;
        }
        view->run_count += mark_row(view, y);
    }
    view->corners = ARENA_ARRAY(memory, grid_corner, view->corner_count);
    for (int32_t y = 0; y <= map.height; y++) {
        if (!arena_fine(memory) || !deadline_allows(timer, map.width / 8 + 1)) {
            return false;
        }
        list_corners(view, y);
    }
    return true;
}

bool grid_visibility_add_scratch(grid_visibility *view, arena *memory) {
    view->seen = ARENA_ARRAY(memory, int32_t, view->corner_count);
    /* Each run splits at most one cone in two. */
    view->cones = ARENA_ARRAY(memory, view_cone, view->run_count + 2);
    return arena_fine(memory);
}

int32_t grid_visibility_corner_at(const grid_visibility *view, int32_t x, int32_t y) {
    const int64_t word = word_of(view, x, y);
    if ((view->convex[word] & bit_of(x)) == 0) {
        return -1;
    }
    return view->corners_before[word] + __builtin_popcountll(view->convex[word] & (bit_of(x) - 1));
}

/* A cone of no width is a line that grazes a corner or meets a pinch, so it ends here. */
static void pass_row(scan *look, double low, double high, int32_t depth) {
    if (low < high) {
        look->view->cones[look->cone_count++] = (view_cone){low, high, depth + 1};
    }
}

static int32_t column_near(const scan *look, double offset) {
    return (int32_t)min_double(max_double(look->x + offset, -1), look->view->map.width);
}

/* Lists the corners that a cone meets on the grid line it has reached. */
static void note_corners(scan *look, view_cone cone, int32_t first, int32_t last) {
    const grid_visibility *view = look->view;
    const int32_t y = look->y + look->upward * cone.depth;
    const uint64_t *row = view->convex + word_of(view, -1, y);
    for (int32_t x = next_column(row, 0, first, last); x <= last;
         x = next_column(row, 0, x + 1, last)) {
        const double slope = (double)(x - look->x) / cone.depth;
        const int32_t corner = grid_visibility_corner_at(view, x, y);
        if (slope >= cone.low && slope <= cone.high && slope != 0 &&
            grid_corner_is_tangent(&view->corners[corner], x - look->x, look->upward)) {
            view->seen[look->seen_count++] = corner;
        }
    }
}

/* Sends a cone through the next row of cells. */
static void advance(scan *look, view_cone cone) {
    const double near = cone.depth;
    const double far = near + 1;
    const int32_t first = column_near(look, cone.low * (cone.low < 0 ? far : near) - 1);
    const int32_t last = column_near(look, cone.high * (cone.high > 0 ? far : near) + 1);
    if (cone.depth > 0) {
        note_corners(look, cone, first, last);
    }
    const int32_t y = look->upward > 0 ? look->y + cone.depth : look->y - cone.depth - 1;
    if (y < 0 || y >= look->view->map.height) {
        return;
    }
    const uint64_t *row = look->view->blocked + word_of(look->view, -1, y);
    for (int32_t x = next_column(row, 0, first, last); x <= last;) {
        const int32_t end = next_column(row, UINT64_MAX, x, last);
        const double left = x - look->x;
        const double right = end - look->x;
        pass_row(look, cone.low, min_double(left / (left < 0 ? near : far), cone.high), cone.depth);
        cone.low = max_double(right / (right > 0 ? near : far), cone.low);
        x = next_column(row, 0, end, last);
    }
    pass_row(look, cone.low, cone.high, cone.depth);
}

/* Follows a grid line up to its first corner. */
static void walk_axis(scan *look, int32_t dx, int32_t dy) {
    const grid *map = &look->view->map;
    const uint32_t ahead = dx > 0 ? 10 : dx < 0 ? 5 : dy > 0 ? 12 : 3;
    int32_t x = look->x;
    int32_t y = look->y;
    for (uint32_t around = grid_around(map, x, y); (around & ahead) != ahead;) {
        x += dx;
        y += dy;
        around = grid_around(map, x, y);
        if (is_convex_corner(around)) {
            look->view->seen[look->seen_count++] = grid_visibility_corner_at(look->view, x, y);
        }
        if (is_convex_corner(around) || is_pinch(around)) {
            return;
        }
    }
}

int32_t grid_visibility_scan(const grid_visibility *view, int32_t x, int32_t y, bool bends,
                             deadline *timer) {
    static const int32_t axes[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    const bool pinched = is_pinch(grid_around(&view->map, x, y));
    const grid_corner *own = bends ? &view->corners[grid_visibility_corner_at(view, x, y)] : NULL;
    scan look = {view, x, y, 0, 0, 0};
    for (int32_t i = 0; i < (pinched ? 2 : 4); i++) {
        walk_axis(&look, axes[i][0], axes[i][1]);
    }
    for (int32_t quadrant = 0; quadrant < (pinched ? 1 : 4); quadrant++) {
        const int32_t dx = quadrant & 1 ? -1 : 1;
        look.upward = quadrant & 2 ? -1 : 1;
        if (own == NULL || grid_corner_is_tangent(own, dx, look.upward)) {
            pass_row(&look, dx > 0 ? 0 : -INFINITY, dx > 0 ? INFINITY : 0, -1);
        }
        while (look.cone_count > 0 && deadline_allows(timer, 4)) {
            advance(&look, view->cones[--look.cone_count]);
        }
    }
    return look.seen_count;
}
