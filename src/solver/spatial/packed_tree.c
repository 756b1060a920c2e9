#include "solver/spatial/packed_tree.h"

#include "solver/spatial/tiling.h"

enum { SAMPLED_FOR_SPREAD = 12 };

static bool create_flat(packed_tree *tree, int32_t dimensions, int32_t width, int32_t count,
                        arena *memory) {
    *tree = (packed_tree){.counts = {count}, .dimensions = dimensions, .width = width};
    tree->levels[0] = ARENA_ARRAY(memory, lane_row, (int64_t)group_count(count) * width);
    tree->names = ARENA_ARRAY(memory, int32_t, count);
    return arena_fine(memory);
}

static void pad(lane_row *level, int32_t width, int32_t count) {
    const int32_t used = count % GROUP_SIZE;
    lane_row *rows = level + (int64_t)(count / GROUP_SIZE) * width;
    for (int32_t row = 0; used > 0 && row < width; row++) {
        for (int32_t lane = used; lane < GROUP_SIZE; lane++) {
            rows[row].lanes[lane] = rows[row].lanes[0];
        }
    }
}

static void name_in_order(int32_t *names, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        names[i] = i;
    }
}

bool packed_tree_of_points(packed_tree *tree, const space_frame *view, const double *points,
                           int32_t count, arena *memory, deadline *timer) {
    const int32_t dimensions = view->dimensions;
    if (!create_flat(tree, dimensions, dimensions, count, memory)) {
        return false;
    }
    for (int32_t first = 0; first < count; first += GROUP_SIZE) {
        if (!deadline_allows(timer, 2 * (int64_t)dimensions)) {
            return false;
        }
        const double *at = points + (int64_t)first * dimensions;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            float *row = packed_value(tree, first, axis);
            for (int64_t lane = 0; lane < min_int32(count - first, GROUP_SIZE); lane++) {
                row[lane] = space_frame_coordinate(view, axis, at[lane * dimensions + axis]);
            }
        }
    }
    pad(tree->levels[0], dimensions, count);
    name_in_order(tree->names, count);
    return true;
}

/* The locations' box along one axis. A face on or beyond it moves to `outside`, so that steps along
 * the rim are not in doubt. */
typedef struct rim {
    double least, most;
    float outside[2];
} rim;

static rim rim_along(const space_frame *view, const extent *span, int32_t axis) {
    const float low = space_frame_coordinate(view, axis, span->low[axis]);
    const float high = space_frame_coordinate(view, axis, span->high[axis]);
    const float clearance = (high - low) * 0x1p-10F + 2048 * FRAME_GRAIN;
    return (rim){span->low[axis], span->high[axis], {low - clearance, high + clearance}};
}

bool packed_tree_of_boxes(packed_tree *tree, const space_frame *view, const extent *span,
                          const double *boxes, int32_t count, arena *memory, deadline *timer) {
    const int32_t dimensions = view->dimensions;
    if (!create_flat(tree, dimensions, 2 * dimensions, count, memory)) {
        return false;
    }
    rim rims[LACAS_MAX_DIMENSIONS];
    for (int32_t axis = 0; count > 0 && axis < dimensions; axis++) {
        rims[axis] = rim_along(view, span, axis);
    }
    for (int32_t i = 0; i < count; i++) {
        if (!deadline_allows(timer, dimensions)) {
            return false;
        }
        const double *corners = boxes + (int64_t)i * 2 * dimensions;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            const rim *edge = &rims[axis];
            const double low = corners[axis];
            const double high = corners[dimensions + axis];
            *packed_value(tree, i, axis) = low <= edge->least || low > edge->most
                                               ? edge->outside[low > edge->most]
                                               : space_frame_coordinate(view, axis, low);
            *packed_value(tree, i, dimensions + axis) =
                high >= edge->most || high < edge->least ? edge->outside[high >= edge->most]
                                                         : space_frame_coordinate(view, axis, high);
        }
    }
    pad(tree->levels[0], 2 * dimensions, count);
    name_in_order(tree->names, count);
    return true;
}

bool packed_tree_select(packed_tree *tree, const packed_tree *from, const int32_t *slots,
                        int32_t count, arena *memory, deadline *timer) {
    const int64_t width = from->width;
    if (!create_flat(tree, from->dimensions, from->width, count, memory)) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        if (i % GROUP_SIZE == 0 && !deadline_allows(timer, 4 * width)) {
            return false;
        }
        const float *values = packed_value(from, slots[i], 0);
        float *copies = packed_value(tree, i, 0);
        for (int64_t row = 0; row < width; row++) {
            copies[row * GROUP_SIZE] = values[row * GROUP_SIZE];
        }
        tree->names[i] = from->names[slots[i]];
    }
    pad(tree->levels[0], from->width, count);
    return true;
}

/* The row in which a sample of the items is spread most. For boxes it may be that of either corner,
 * which parts the long ones from the short. */
static int32_t widest_row(const packed_tree *tree, const tile_item *items, int32_t count) {
    const float *sample[SAMPLED_FOR_SPREAD];
    for (int64_t i = 0; i < SAMPLED_FOR_SPREAD; i++) {
        sample[i] = packed_value(tree, items[count * i / SAMPLED_FOR_SPREAD].name, 0);
    }
    int32_t widest = 0;
    float most = 0;
    for (int32_t row = 0; row < tree->width; row++) {
        float low = INFINITY;
        float high = -INFINITY;
        for (int32_t i = 0; i < SAMPLED_FOR_SPREAD; i++) {
            low = min_float(low, sample[i][(int64_t)row * GROUP_SIZE]);
            high = max_float(high, sample[i][(int64_t)row * GROUP_SIZE]);
        }
        widest = high - low > most ? row : widest;
        most = max_float(most, high - low);
    }
    return widest;
}

/* Cuts items into tiles of `size`, in up to four slabs at a time. */
static void tile(const packed_tree *tree, tile_item *items, tile_item *spare, int32_t count,
                 int32_t size, deadline *timer) {
    while (count <= size && size > GROUP_SIZE) {
        size /= GROUP_SIZE;
    }
    if (count <= size) {
        return;
    }
    const int32_t row = widest_row(tree, items, count);
    for (int32_t i = 0; i < count; i++) {
        items[i].at[0] = *packed_value(tree, items[i].name, row);
    }
    const int32_t slab = ((count + size - 1) / size + 3) / 4 * size;
    tiling_cut(items, spare, count, slab, timer);
    for (int32_t first = 0; first < count && deadline_allows(timer, slab); first += slab) {
        tile(tree, items + first, spare, min_int32(slab, count - first), size, timer);
    }
}

bool packed_tree_tile(const packed_tree *tree, int32_t *slots, int32_t count, arena *scratch,
                      deadline *timer) {
    const arena_mark mark = scratch->top;
    tile_item *items = ARENA_ARRAY(scratch, tile_item, 2 * (int64_t)count);
    if (items == NULL) {
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        items[i] = (tile_item){.name = slots[i]};
    }
    int32_t size = GROUP_SIZE;
    while (size < count / GROUP_SIZE + 1) {
        size *= GROUP_SIZE;
    }
    tile(tree, items, items + count, count, size, timer);
    for (int32_t i = 0; i < count; i++) {
        slots[i] = items[i].name;
    }
    arena_rewind(scratch, mark);
    return deadline_allows(timer, 0);
}

bool packed_tree_cover(packed_tree *tree, int32_t level, int32_t group, uint32_t members) {
    const int32_t dimensions = tree->dimensions;
    const int32_t width = level > 0 ? 2 * dimensions : tree->width;
    const lane_row *rows = tree->levels[level] + (int64_t)group * width;
    lane_row *above = tree->levels[level + 1] + (int64_t)(group / GROUP_SIZE) * 2 * dimensions;
    const int32_t cell = group % GROUP_SIZE;
    bool has_changed = false;
    for (int32_t axis = 0; axis < dimensions; axis++) {
        float low = INFINITY;
        float high = -INFINITY;
        for (uint32_t rest = members; rest != 0; rest &= rest - 1) {
            low = min_float(low, rows[axis].lanes[__builtin_ctz(rest)]);
            high = max_float(high, rows[width - dimensions + axis].lanes[__builtin_ctz(rest)]);
        }
        has_changed |=
            (low != above[axis].lanes[cell]) | (high != above[dimensions + axis].lanes[cell]);
        above[axis].lanes[cell] = low;
        above[dimensions + axis].lanes[cell] = high;
    }
    return has_changed;
}

bool packed_tree_raise(packed_tree *tree, arena *memory, deadline *timer) {
    const int64_t width = 2 * (int64_t)tree->dimensions;
    for (int32_t level = 0; tree->counts[level] > GROUP_SIZE; level++) {
        const int32_t count = group_count(tree->counts[level]);
        lane_row *cells = arena_filled(memory, group_count(count) * width, sizeof *cells, 0);
        tree->top = level + 1;
        tree->levels[level + 1] = cells;
        tree->counts[level + 1] = count;
        for (int32_t group = 0; group < count; group++) {
            if (cells == NULL || !deadline_allows(timer, 2 * width)) {
                return false;
            }
            (void)packed_tree_cover(tree, level, group, group_members(tree->counts[level], group));
        }
        pad(cells, (int32_t)width, count);
    }
    return true;
}

bool packed_tree_arrange(packed_tree *tree, const packed_tree *flat, arena *memory, arena *scratch,
                         deadline *timer) {
    const int32_t count = flat->counts[0];
    int32_t *slots = ARENA_ARRAY(scratch, int32_t, count);
    if (slots == NULL) {
        return false;
    }
    name_in_order(slots, count);
    return packed_tree_tile(flat, slots, count, scratch, timer) &&
           packed_tree_select(tree, flat, slots, count, memory, timer) &&
           packed_tree_raise(tree, memory, timer);
}
