/* Sort-tile-recursive packing (Leutenegger, Lopez and Edgington, 1997). Only the cuts between tiles
 * matter, so a counting sort by coarse bins stands in for each sort. */
#include "solver/spatial/tiling.h"

#include <string.h>

enum { MOST_BINS = 256 };

/* A cut may fall inside a bin that holds up to this share of a slab. */
enum { BINS_PER_SLAB = 4 };

typedef struct tiler {
    tile_item *spare;
    deadline *timer;
} tiler;

static float_box bounds_of(const tile_item *items, int32_t count) {
    float_box area = NO_FLOAT_BOX;
    for (int32_t i = 0; i < count; i++) {
        area.low.x = min_float(area.low.x, items[i].at[0]);
        area.low.y = min_float(area.low.y, items[i].at[1]);
        area.high.x = max_float(area.high.x, items[i].at[0]);
        area.high.y = max_float(area.high.y, items[i].at[1]);
    }
    return area;
}

/* Orders items along an axis, well enough to cut them every `slab` items, from `offset` before
 * them. */
static void order_along(const tiler *work, tile_item *items, int32_t count, float_box area,
                        int32_t axis, int32_t slab, int32_t offset) {
    const float low = axis == 0 ? area.low.x : area.low.y;
    const float range = (axis == 0 ? area.high.x : area.high.y) - low;
    if (!(range > 0x1p-100F) || !deadline_allows(work->timer, count)) {
        return;
    }
    const int32_t bins = min_int32(max_int32(count, 2), MOST_BINS);
    const float scale = ((float)bins - 0.5F) / range;
    int32_t ends[MOST_BINS + 1];
    memset(ends, 0, (size_t)(bins + 1) * sizeof *ends);
    for (int32_t i = 0; i < count; i++) {
        ends[(int32_t)((items[i].at[axis] - low) * scale) + 1]++;
    }
    for (int32_t bin = 0, total = 0; bin < bins; bin++) {
        ends[bin] = total += ends[bin];
    }
    for (int32_t i = 0; i < count; i++) {
        work->spare[ends[(int32_t)((items[i].at[axis] - low) * scale)]++] = items[i];
    }
    memcpy(items, work->spare, (size_t)count * sizeof *items);
    for (int32_t bin = 0, cut = slab - offset % slab; cut < count;) {
        while (ends[bin] <= cut) {
            bin++;
        }
        const int32_t first = bin > 0 ? ends[bin - 1] : 0;
        const int32_t size = ends[bin] - first;
        if (first < cut && size > slab / BINS_PER_SLAB) {
            order_along(work, items + first, size, bounds_of(items + first, size), axis, slab,
                        offset + first);
        }
        cut += (ends[bin] - cut + slab - 1) / slab * slab;
    }
}

void tiling_cut(tile_item *items, tile_item *spare, int32_t count, int32_t slab, deadline *timer) {
    order_along(&(tiler){spare, timer}, items, count, bounds_of(items, count), 0, slab, 0);
}

/* Cuts items into tiles of `size`, in slabs across the longer side, as many as make the tiles
 * square. */
static void tile(const tiler *work, tile_item *items, int32_t count, int32_t size) {
    while (count <= size && size > GROUP_SIZE) {
        size /= GROUP_SIZE;
    }
    if (count <= size) {
        return;
    }
    const float_box area = bounds_of(items, count);
    const float width = area.high.x - area.low.x;
    const float height = area.high.y - area.low.y;
    const int32_t tiles = (count + size - 1) / size;
    const float wanted =
        sqrtf((float)tiles * max_float(width, height) / (min_float(width, height) + 0x1p-60F));
    const int32_t slabs = max_int32((int32_t)min_float(wanted + 0.5F, (float)tiles), 2);
    const int32_t slab = (tiles + slabs - 1) / slabs * size;
    order_along(work, items, count, area, height > width, slab, 0);
    for (int32_t first = 0; first < count && deadline_allows(work->timer, 1); first += slab) {
        tile(work, items + first, min_int32(slab, count - first), size);
    }
}

bool tiling_order(tile_item *items, int32_t count, int32_t top_size, arena *memory,
                  deadline *timer) {
    const arena_mark mark = memory->top;
    const tiler work = {ARENA_ARRAY(memory, tile_item, count), timer};
    int32_t size = GROUP_SIZE;
    while ((count + size - 1) / size > top_size) {
        size *= GROUP_SIZE;
    }
    if (work.spare != NULL) {
        tile(&work, items, count, size);
    }
    arena_rewind(memory, mark);
    return work.spare != NULL && deadline_allows(timer, 0);
}
