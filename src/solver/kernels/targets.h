/* Picks, from some cells, the targets that a source may improve and that no horizon hides. */
#ifndef LACAS_KERNELS_TARGETS_H
#define LACAS_KERNELS_TARGETS_H

#include "solver/kernels/cells.h"

/* Cells whose points are coded together. A code holds a point's bit in the horizon, and above that
 * its distance in the list from the first cell's start, which limits the cells' spread. */
enum {
    CELLS_AT_ONCE = 64,
    BIT_NUMBER_BITS = 13,
    WIDEST_SPREAD = (1 << (31 - BIT_NUMBER_BITS)) / GROUP_SIZE
};

/* A point's ring and sector, as the number of its bit in the horizon. Outside a window, the sector
 * is a closed one. */
LANEWISE ints horizon_bits(const compass *rose, floats x, floats y) {
    const floats length = diamond_length(x, y);
    const turns direction = direction_of(x, y, length + 0x1p-100F);
    const turns sector =
        !rose->is_window
            ? direction >> (FULL_TURN_SHIFT + 1)
            : (turns)ints_max((ints)(((direction - rose->heading) >> 1) - (1U << 31)) >>
                                  rose->shift,
                              ints_of(-SECTORS)) +
                  SECTORS;
    return ring_of(rose, length, rose->ring_base) * SECTORS | (ints)sector;
}

/* Lists the points of some cells that are in budget: by their numbers, or by codes if there is a
 * horizon. A cell that has none gets its ceilings merged again, so that it is passed over from then
 * on. */
LANEWISE int32_t list_points(const viewpoint *from, const compass *rose, const look_space *space,
                             const int32_t *cells, int32_t cell_count, int32_t *out, bool coded) {
    const box_level *levels = space->targets.levels;
    const box_level points = levels[0];
    uint8_t *const stale = space->stale;
    const int32_t base = cells[0] * GROUP_SIZE;
    int32_t idle[CELLS_AT_ONCE];
    int32_t idle_count = 0;
    int64_t count = 0;
    for (int32_t k = 0; k < cell_count; k++) {
        const int64_t before = count;
        const int32_t shift = coded ? BIT_NUMBER_BITS : 0;
        ints places = (ints)indices_from(cells[k] * GROUP_SIZE - (coded ? base : 0)) << shift;
        for (int64_t first = (int64_t)cells[k] * GROUP_SIZE, end = first + GROUP_SIZE; first < end;
             first += FLOAT_LANES) {
            const floats x = floats_load(points.low_x + first) - from->x;
            const floats y = floats_load(points.low_y + first) - from->y;
            const floats squared = squared_length(from, x, y);
            ints alive = under_ceiling(from, points.ceiling + first, squared);
            if (points.floor != NULL) {
                alive &= over_floor(from, points.floor + first, squared);
            }
            floats_pack(out + count, (floats)(coded ? horizon_bits(rose, x, y) | places : places),
                        ints_bits(alive));
            count += lanes_set(ints_bits(alive));
            places += FLOAT_LANES << shift;
        }
        idle[idle_count] = cells[k];
        idle_count += (count == before) & stale[cells[k]];
    }
    for (int32_t i = 0; i < idle_count; i++) {
        stale[idle[i]] = 0;
        merge_ceilings(&levels[0], idle[i], &levels[1], from->rise[0]);
    }
    return (int32_t)count;
}

HOT_LOOP int32_t list_point_numbers(const viewpoint *from, const look_space *space,
                                    const int32_t *cells, int32_t cell_count, int32_t *out) {
    return list_points(from, NULL, space, cells, cell_count, out, false);
}

HOT_LOOP int32_t list_point_codes(const viewpoint *from, const compass *rose,
                                  const look_space *space, const int32_t *cells, int32_t cell_count,
                                  int32_t *out) {
    return list_points(from, rose, space, cells, cell_count, out, true);
}

/* Which of a horizon's words holds a code's bit. */
LANEWISE uint32_t word_of_code(uint32_t code) {
    return code % (1 << BIT_NUMBER_BITS) / 64;
}

/* Keeps the codes whose bits are set. */
HOT_LOOP int32_t keep_open(const sector_set *sets, int32_t *codes, int32_t count) {
    const uint64_t *words = (const uint64_t *)sets;
    int32_t kept = 0;
    ints_store(codes + count, ints_of(0));
    for (int64_t first = 0; first < count; first += FLOAT_LANES) {
        uint32_t chosen = 0;
#pragma GCC unroll 16
        for (int64_t i = FLOAT_LANES - 1; i >= 0; i--) {
            const uint32_t code = (uint32_t)codes[first + i];
            chosen = 2 * chosen + (uint32_t)(words[word_of_code(code)] >> code % 64 & 1);
        }
        floats_pack(codes + kept, floats_load(codes + first), chosen);
        kept += lanes_set(chosen & first_lanes(count - (int32_t)first, FLOAT_LANES));
    }
    return kept;
}

#endif
