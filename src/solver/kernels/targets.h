/* Picks, from the levels of targets, those that a source may improve and that no horizon or single
 * shadow hides. A box above level 0 is a cell. */
#ifndef LACAS_KERNELS_TARGETS_H
#define LACAS_KERNELS_TARGETS_H

#include "solver/kernels/fan.h"
#include "solver/kernels/occluders.h"

/* Cells whose points are coded together. A code holds a point's bit in the horizon, and above that
 * its distance in the list from the first cell's start, which limits the cells' spread. */
enum {
    CELLS_AT_ONCE = 64,
    BIT_NUMBER_BITS = 13,
    WIDEST_SPREAD = (1 << (31 - BIT_NUMBER_BITS)) / GROUP_SIZE
};

/* A source, with its cost rounded both ways. It has a horizon, or else every segment's shadow. */
typedef struct viewpoint {
    floats x, y;
    floats shrink_x, shrink_y; /* they undo the frame's stretch */
    floats low_cost, high_cost;
    floats least_excess;
    box_lanes reach; /* no target outside it is in view */
    const horizon *view;
    const shadow_list *shadows;
    int32_t inner_ring; /* targets in nearer rings are done */
    uint64_t top_alive; /* a bit for each top cell */
} viewpoint;

LANEWISE floats squared_length(const viewpoint *from, floats x, floats y) {
    x *= from->shrink_x;
    y *= from->shrink_y;
    return x * x + y * y;
}

LANEWISE ints under_ceiling(const viewpoint *from, const float *ceiling, floats squared) {
    const floats most = floats_load(ceiling) - from->low_cost;
    return squared < most * floats_abs(most);
}

LANEWISE ints over_floor(const viewpoint *from, const float *floor, floats squared) {
    const floats least = floats_load(floor) - from->high_cost;
    return least * floats_abs(least) <= squared;
}

/* Ceilings rise along x, toward the goal, about as fast as a step's cost. So the excess, which
 * leaves that rise out, bounds a cell more tightly: a step adds at least length - dx to it. */
LANEWISE ints cells_in_budget(const viewpoint *from, const box_level *level, int32_t first,
                              box_lanes cells) {
    const floats ahead = cells.high_x - from->x;
    const floats near_x = floats_max(floats_max(cells.low_x - from->x, -ahead), floats_of(0));
    const floats near_y =
        floats_max(floats_max(cells.low_y - from->y, from->y - cells.high_y), floats_of(0));
    const floats spare =
        floats_max(floats_load(level->excess + first) - from->least_excess, floats_of(0));
    const floats aside = near_y * from->shrink_y;
    const ints alive =
        under_ceiling(from, level->ceiling + first, squared_length(from, near_x, near_y)) &
        (aside * aside < spare * (spare + (ahead + ahead) * from->shrink_x));
    if (level->floor == NULL) {
        return alive;
    }
    return alive &
           over_floor(from, level->floor + first,
                      squared_length(from, floats_max(ahead, from->x - cells.low_x),
                                     floats_max(cells.high_y - from->y, from->y - cells.low_y)));
}

KERNEL void merge_ceilings(const box_level *below, int32_t group, const box_level *level,
                           float shrink) {
    floats excess = floats_of(-INFINITY);
    for (int32_t i = group * GROUP_SIZE; i < (group + 1) * GROUP_SIZE; i += FLOAT_LANES) {
        excess =
            floats_max(excess, below->excess != NULL ? floats_load(below->excess + i)
                                                     : floats_load(below->ceiling + i) -
                                                           floats_load(below->low_x + i) * shrink);
    }
    level->excess[group] = floats_greatest(excess);
    level->ceiling[group] = group_greatest(below->ceiling, group);
}

/* Marks the top cells that may hold a target, and returns the box around them and the source. */
HOT_LOOP float_box mark_top_cells(viewpoint *from, const box_level *top) {
    const box_level level = *top;
    box_lanes hull = {from->x, from->y, from->x, from->y};
    uint64_t marks = 0;
    for (int32_t first = 0; first < level.count; first += FLOAT_LANES) {
        const box_lanes cells = boxes_load(&level, first);
        const ints alive = cells_in_budget(from, &level, first, cells);
        /* The other lanes become NaN, which loses to the hull. */
        hull = (box_lanes){floats_min((floats)((ints)cells.low_x | ~alive), hull.low_x),
                           floats_min((floats)((ints)cells.low_y | ~alive), hull.low_y),
                           floats_max((floats)((ints)cells.high_x | ~alive), hull.high_x),
                           floats_max((floats)((ints)cells.high_y | ~alive), hull.high_y)};
        marks |= (uint64_t)ints_bits(alive) << first;
    }
    from->top_alive = marks;
    return box_around_lanes(hull);
}

/* Of the `alive` boxes, given as offsets from the source, those wholly in one segment's shadow. */
LANEWISE uint32_t lanes_in_shadow(const shadow_list *shadows, box_lanes boxes, uint32_t alive) {
    uint32_t hidden = 0;
    for (uint32_t rest = shadows->solid; rest != 0 && hidden != alive; rest &= rest - 1) {
        const int32_t i = __builtin_ctz(rest);
        const float_point left = {shadows->all.left_x[i], shadows->all.left_y[i]};
        const float_point right = {shadows->all.right_x[i], shadows->all.right_y[i]};
        const floats depth =
            floats_min(floats_min(least_over(boxes, left), least_over(boxes, right)),
                       least_over(boxes, (float_point){left.x + right.x, left.y + right.y}) -
                           shadows->all.area[i]);
        hidden |= alive & floats_less(floats_of(2 * shadows->tolerance), depth);
    }
    return hidden;
}

/* Appends the `alive` cells of a group that are not in one shadow. */
HOT_LOOP int32_t list_lit_cells(const viewpoint *from, const box_level *level, int32_t group,
                                uint32_t alive, int32_t *list) {
    const float_point source = {from->x[0], from->y[0]};
    int32_t count = 0;
    for (int32_t first = group * GROUP_SIZE; alive != 0;
         first += FLOAT_LANES, alive >>= FLOAT_LANES) {
        uint32_t chosen = alive & first_lanes(FLOAT_LANES, FLOAT_LANES);
        if (chosen != 0) {
            chosen &= ~lanes_in_shadow(from->shadows, boxes_from(boxes_load(level, first), source),
                                       chosen);
            floats_pack(list + count, indices_from(first), chosen);
            count += lanes_set(chosen);
        }
    }
    return count;
}

/* Appends the `alive` cells of a group that the horizon does not hide. */
HOT_LOOP int32_t list_open_cells(const viewpoint *from, const box_level *level, int32_t group,
                                 uint32_t alive, int32_t *list) {
    const horizon *view = from->view;
    int32_t edges_seen[GROUP_SIZE + FLOAT_LANES];
    int32_t rings[GROUP_SIZE + FLOAT_LANES];
    int32_t cells[GROUP_SIZE + FLOAT_LANES];
    int64_t listed = 0;
    for (int32_t first = group * GROUP_SIZE; alive != 0;
         first += FLOAT_LANES, alive >>= FLOAT_LANES) {
        const uint32_t chosen = alive & first_lanes(FLOAT_LANES, FLOAT_LANES);
        if (chosen != 0) {
            const cone_lanes cones = box_cones(&view->rose, boxes_load(level, first));
            floats_pack(edges_seen + listed, (floats)cones.edges, chosen);
            floats_pack(rings + listed,
                        (floats)ints_max(cones.ring, ints_of(from->inner_ring << SET_SHIFT)),
                        chosen);
            floats_pack(cells + listed, indices_from(first), chosen);
            listed += lanes_set(chosen);
        }
    }
    return keep_meeting(edges_seen, rings, cells, listed, view->sets, list);
}

/* The cells of a group that are in budget and in reach. If none is in budget, the cell above them
 * learns so. */
HOT_LOOP uint32_t cells_alive(const viewpoint *from, const box_level *level, int32_t group) {
    uint32_t in_budget = 0;
    uint32_t in_reach = 0;
    for (int32_t lane = 0; lane < GROUP_SIZE; lane += FLOAT_LANES) {
        const box_lanes cells = boxes_load(level, group * GROUP_SIZE + lane);
        in_budget |= ints_bits(cells_in_budget(from, level, group * GROUP_SIZE + lane, cells))
                     << lane;
        in_reach |= ints_bits(boxes_meet(cells, &from->reach)) << lane;
    }
    if (in_budget == 0) {
        merge_ceilings(level, group, level + 1, from->shrink_x[0]);
    }
    return in_budget & in_reach;
}

/* Lists the lowest cells that may hold a target in `lists[1]`, and returns their number. */
LANEWISE int32_t descend(const viewpoint *from, const box_levels *boxes) {
    int32_t count = group_count(boxes->levels[boxes->top].count);
    for (int32_t height = boxes->top; height > 0; height--) {
        const box_level *level = &boxes->levels[height];
        const int32_t visited = count;
        count = 0;
        for (int32_t i = 0; i < visited; i++) {
            const int32_t group = height == boxes->top ? i : boxes->lists[(height + 1) % 2][i];
            const uint32_t alive = height == boxes->top
                                       ? (uint16_t)(from->top_alive >> i * GROUP_SIZE)
                                       : cells_alive(from, level, group);
            if (alive != 0) {
                count += (from->view != NULL ? list_open_cells : list_lit_cells)(
                    from, level, group, alive, boxes->lists[height % 2] + count);
            }
        }
    }
    return count;
}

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
LANEWISE int32_t list_points(const viewpoint *from, const box_level *levels, const int32_t *cells,
                             int32_t cell_count, int32_t *out, bool coded) {
    const box_level points = levels[0];
    const compass *rose = coded ? &from->view->rose : NULL;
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
        idle_count += count == before;
    }
    for (int32_t i = 0; i < idle_count; i++) {
        merge_ceilings(&levels[0], idle[i], &levels[1], from->shrink_x[0]);
    }
    return (int32_t)count;
}

HOT_LOOP int32_t list_point_numbers(const viewpoint *from, const box_level *levels,
                                    const int32_t *cells, int32_t cell_count, int32_t *out) {
    return list_points(from, levels, cells, cell_count, out, false);
}

HOT_LOOP int32_t list_point_codes(const viewpoint *from, const box_level *levels,
                                  const int32_t *cells, int32_t cell_count, int32_t *out) {
    return list_points(from, levels, cells, cell_count, out, true);
}

/* Which of a horizon's words holds a code's bit. */
LANEWISE uint32_t word_of_code(uint32_t code) {
    return code % (1 << BIT_NUMBER_BITS) / 64;
}

/* Keeps the codes whose bits are set. */
HOT_LOOP int32_t keep_open(const sector_set *sets, int32_t *codes, int32_t count) {
    const uint64_t *words = (const uint64_t *)sets;
    int64_t kept = 0;
#pragma GCC unroll 4
    for (int64_t i = 0; i < count; i++) {
        const uint32_t code = (uint32_t)codes[i];
        codes[kept] = (int32_t)code;
        kept += (int64_t)(words[word_of_code(code)] >> code % 64 & 1);
    }
    return (int32_t)kept;
}

#endif
