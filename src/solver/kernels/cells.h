/* Descends through the boxes above the targets, called cells, to those that a source may improve
 * and that no horizon or single shadow hides. */
#ifndef LACAS_KERNELS_CELLS_H
#define LACAS_KERNELS_CELLS_H

#include "solver/kernels/budget.h"
#include "solver/kernels/fan.h"
#include "solver/kernels/occluders.h"

enum { BATCH_ROOM = MOST_TOP_CELLS + VECTOR_SLACK };

/* Cells in budget, packed so that the test of sight fills its vectors. */
typedef struct cell_batch {
    float low_x[BATCH_ROOM], low_y[BATCH_ROOM], high_x[BATCH_ROOM], high_y[BATCH_ROOM];
    int32_t numbers[BATCH_ROOM];
    int32_t count;
} cell_batch;

/* A source has a horizon, or else every segment's shadow. */
typedef struct sight {
    viewpoint from;
    box_lanes reach; /* no target outside it is in view */
    const horizon *view;
    const shadow_list *shadows;
    int32_t inner_ring; /* targets in nearer rings are done */
    cell_batch top;
} sight;

LANEWISE box_lanes batch_boxes(const cell_batch *batch, int32_t first) {
    return (box_lanes){floats_load(batch->low_x + first), floats_load(batch->low_y + first),
                       floats_load(batch->high_x + first), floats_load(batch->high_y + first)};
}

LANEWISE int32_t batch_add(cell_batch *batch, int64_t count, box_lanes cells, floats numbers,
                           uint32_t chosen) {
    floats_pack(batch->low_x + count, cells.low_x, chosen);
    floats_pack(batch->low_y + count, cells.low_y, chosen);
    floats_pack(batch->high_x + count, cells.high_x, chosen);
    floats_pack(batch->high_y + count, cells.high_y, chosen);
    floats_pack(batch->numbers + count, numbers, chosen);
    return (int32_t)count + lanes_set(chosen);
}

/* Fills the last vector with the source. */
LANEWISE void batch_pad(cell_batch *batch, const viewpoint *from) {
    floats_store(batch->low_x + batch->count, from->x);
    floats_store(batch->low_y + batch->count, from->y);
    floats_store(batch->high_x + batch->count, from->x);
    floats_store(batch->high_y + batch->count, from->y);
    ints_store(batch->numbers + batch->count, ints_of(0));
}

/* Takes the top cells that are in budget. Returns the box around them and the source. */
HOT_LOOP float_box choose_top_cells(sight *own, const box_level *top) {
    const box_level level = *top;
    const viewpoint *from = &own->from;
    int32_t count = 0;
    for (int32_t first = 0; first < level.count; first += FLOAT_LANES) {
        const box_lanes cells = boxes_load(&level, first);
        const uint32_t alive = ints_bits(cells_in_budget(from, &level, first, cells));
        count = batch_add(&own->top, count, cells, indices_from(first), alive);
    }
    own->top.count = count;
    batch_pad(&own->top, from);
    box_lanes hull = {from->x, from->y, from->x, from->y};
    for (int32_t first = 0; first < count; first += FLOAT_LANES) {
        const box_lanes cells = batch_boxes(&own->top, first);
        hull = (box_lanes){floats_min(cells.low_x, hull.low_x), floats_min(cells.low_y, hull.low_y),
                           floats_max(cells.high_x, hull.high_x),
                           floats_max(cells.high_y, hull.high_y)};
    }
    return box_around_lanes(hull);
}

/* Adds the cells of a group that are in budget and in reach. If none is in budget, the cell above
 * them learns so. */
HOT_LOOP void choose_cells(const sight *own, const box_level *level, int32_t group,
                           cell_batch *batch) {
    const box_level cells = *level;
    int32_t count = batch->count;
    uint32_t any = 0;
    for (int32_t first = group * GROUP_SIZE; first < (group + 1) * GROUP_SIZE;
         first += FLOAT_LANES) {
        const box_lanes boxes = boxes_load(&cells, first);
        const uint32_t in_budget = ints_bits(cells_in_budget(&own->from, &cells, first, boxes));
        count = batch_add(batch, count, boxes, indices_from(first),
                          in_budget & ints_bits(boxes_meet(boxes, &own->reach)));
        any |= in_budget;
    }
    batch->count = count;
    if (any == 0) {
        merge_ceilings(level, group, level + 1, own->from.rise[0]);
    }
}

/* The least depth in a shadow over each box, given as offsets from the source. */
LANEWISE floats least_depth(const shadow_columns *all, int32_t i, box_lanes boxes) {
    const float_point left = {all->left_x[i], all->left_y[i]};
    const float_point right = {all->right_x[i], all->right_y[i]};
    const float_point across = {left.x + right.x, left.y + right.y};
    return floats_min(floats_min(least_over(boxes, left), least_over(boxes, right)),
                      least_over(boxes, across) - all->area[i]);
}

/* Lists the cells that are not wholly in one segment's shadow. */
HOT_LOOP int32_t list_lit_cells(const sight *own, const cell_batch *batch, int32_t *list) {
    const shadow_list *shadows = own->shadows;
    const float_point source = {own->from.x[0], own->from.y[0]};
    int32_t count = 0;
    for (int32_t first = 0; first < batch->count; first += FLOAT_LANES) {
        const box_lanes boxes = boxes_from(batch_boxes(batch, first), source);
        const floats farthest =
            floats_max(boxes.high_x, -boxes.low_x) + floats_max(boxes.high_y, -boxes.low_y);
        floats depth = floats_of(0);
        for (uint32_t rest = shadows->solid; rest != 0; rest &= rest - 1) {
            depth = floats_max(least_depth(&shadows->all, __builtin_ctz(rest), boxes), depth);
        }
        const uint32_t lit = ~floats_less(2 * tolerance_at(shadows, farthest), depth) &
                             first_lanes(batch->count - first, FLOAT_LANES);
        floats_pack(list + count, floats_load(batch->numbers + first), lit);
        count += lanes_set(lit);
    }
    return count;
}

/* Lists the cells that the horizon does not hide. */
HOT_LOOP int32_t list_open_cells(const sight *own, const cell_batch *batch, int32_t *list) {
    const horizon *view = own->view;
    const ints inner = ints_of(own->inner_ring << SET_SHIFT);
    int32_t both_edges[BATCH_ROOM];
    int32_t rings[BATCH_ROOM];
    for (int32_t first = 0; first < batch->count; first += FLOAT_LANES) {
        const cone_lanes cones = box_cones(&view->rose, batch_boxes(batch, first));
        ints_store(both_edges + first, cones.edges);
        ints_store(rings + first, ints_max(cones.ring, inner));
    }
    return keep_meeting(both_edges, rings, batch->numbers, batch->count, view->sets, list);
}

LANEWISE int32_t list_cells(const sight *own, const cell_batch *batch, int32_t *list) {
    return (own->view != NULL ? list_open_cells : list_lit_cells)(own, batch, list);
}

/* Lists the lowest cells that may hold a target in `lists[1]`, and returns their number. */
LANEWISE int32_t descend(const sight *own, const box_levels *boxes) {
    int32_t count = list_cells(own, &own->top, boxes->lists[boxes->top % 2]);
    for (int32_t height = boxes->top - 1; height > 0; height--) {
        const int32_t *groups = boxes->lists[(height + 1) % 2];
        const int32_t visited = count;
        count = 0;
        for (int32_t i = 0; i < visited;) {
            cell_batch batch;
            for (batch.count = 0; i < visited && batch.count <= MOST_TOP_CELLS - GROUP_SIZE; i++) {
                choose_cells(own, &boxes->levels[height], groups[i], &batch);
            }
            batch_pad(&batch, &own->from);
            count += list_cells(own, &batch, boxes->lists[height % 2] + count);
        }
    }
    return count;
}

#endif
