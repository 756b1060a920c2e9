/* A look among boxes. It goes down the tree of targets, and passes over cells that are too far, off
 * the way, or in one shadow. */
#ifndef LACAS_KERNELS_SPACE_LOOK_H
#define LACAS_KERNELS_SPACE_LOOK_H

#include "solver/kernels/ellipsoids.h"
#include "solver/kernels/shadows.h"

typedef struct gaze {
    space_look *asked;
    viewpoint eye;
    sheaf targets;
    float reach;      /* a step is surely too long beyond it */
    float sure_reach; /* and surely short enough within this */
    int32_t listed;   /* groups */
} gaze;

/* The paces to the corners of a group of cells. */
typedef struct cell_paces {
    lane_row low[LACAS_MAX_DIMENSIONS], high[LACAS_MAX_DIMENSIONS];
} cell_paces;

LANEWISE const double *exact_target(const space_look *asked, int32_t slot, int32_t dimensions) {
    return asked->coordinates + (int64_t)asked->targets->tree.names[slot] * dimensions;
}

KERNEL uint32_t drop_too_long(const gaze *self, int32_t first, uint32_t lanes, uint32_t doubtful) {
    const int32_t dimensions = self->asked->targets->tree.dimensions;
    for (; doubtful != 0; doubtful &= doubtful - 1) {
        const int32_t lane = __builtin_ctz(doubtful);
        const double *at = exact_target(self->asked, first + lane, dimensions);
        if (!space_is_within(self->eye.step.from, at, dimensions, self->asked->max_step)) {
            lanes &= ~(UINT32_C(1) << lane);
        }
    }
    return lanes;
}

/* Lists those of some groups that have targets which a step may reach at a useful cost. */
LANEWISE void list_targets(gaze *self, int32_t first, int32_t end, int32_t dimensions) {
    const space_look asked = *self->asked;
    const lane_row *points = asked.targets->tree.levels[0];
    const uint16_t *wanted = asked.targets->left[0];
    const float reach = self->reach;
    const float sure_square = self->sure_reach * self->sure_reach;
    int32_t listed = self->listed;
    for (int32_t group = first; group < end; group++) {
        const target_rows *rows = &asked.rows[group];
        uint32_t members = 0;
        for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
            const floats squares = squares_to_points(points + (int64_t)group * dimensions, part,
                                                     self->eye.source.at, dimensions);
            const floats useless = floats_min(
                floats_load(rows->cost.lanes + part),
                floats_min(asked.ceiling - floats_load(rows->ahead.lanes + part),
                           asked.leaning_ceiling - floats_load(rows->lean.lanes + part)));
            const floats room = floats_min(useless - asked.cost, floats_of(reach));
            uint32_t useful =
                floats_less(squares, room * floats_abs(room)) & (uint32_t)wanted[group] >> part;
            if (reach < INFINITY) {
                const uint32_t doubtful = useful & floats_at_most(floats_of(sure_square), squares);
                if (doubtful != 0) {
                    useful = drop_too_long(self, group * GROUP_SIZE + part, useful, doubtful);
                }
            }
            members |= useful << part;
        }
        asked.listed[listed] = (listed_group){group, members};
        listed += members != 0;
    }
    self->listed = listed;
}

LANEWISE void add_to_sheaf(gaze *self, listed_group next, int32_t dimensions) {
    const lane_row *rows = self->asked->targets->tree.levels[0] + (int64_t)next.group * dimensions;
    sheaf *targets = &self->targets;
    int32_t count = targets->count;
    for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
        const uint32_t chosen = next.members >> part & first_lanes(FLOAT_LANES, FLOAT_LANES);
        if (VECTOR_BYTES < sizeof(lane_row) && chosen == 0) {
            continue;
        }
        for (int32_t axis = 0; axis < dimensions; axis++) {
            floats_pack(targets->paces[axis] + count,
                        floats_load(rows[axis].lanes + part) - self->eye.source.at[axis], chosen);
        }
        floats_pack(targets->items + count, indices_from(next.group * GROUP_SIZE + part), chosen);
        count += lanes_set(chosen);
    }
    targets->count = count;
}

LANEWISE void decide_sheaf(gaze *self, int32_t dimensions) {
    space_look *asked = self->asked;
    sheaf *targets = &self->targets;
    asked->pairs += targets->count;
    for (uint64_t seen = resolve(&self->eye, targets, asked->coordinates,
                                 asked->targets->tree.names, dimensions);
         seen != 0; seen &= seen - 1) {
        asked->seen[asked->seen_count++] = targets->items[__builtin_ctzll(seen)];
    }
    for (uint64_t buried = targets->buried; buried != 0; buried &= buried - 1) {
        asked->seen[asked->seen_count++] = ~targets->items[__builtin_ctzll(buried)];
    }
    targets->count = 0;
}

/* Moves the listed targets to the sheaf, and decides that whenever it is full, or the last. */
LANEWISE void decide_listed(gaze *self, bool is_last, int32_t dimensions) {
    const listed_group *next = self->asked->listed;
    const listed_group *end = next + self->listed;
    self->listed = 0;
    for (;;) {
        while (next < end &&
               self->targets.count + __builtin_popcount(next->members) <= SHEAF_SIZE) {
            add_to_sheaf(self, *next++, dimensions);
        }
        if ((next == end && (!is_last || self->targets.count == 0)) ||
            !viewpoint_may_go_on(&self->eye, SHEAF_SIZE)) {
            return;
        }
        decide_sheaf(self, dimensions);
    }
}

HOT_LOOP void list_groups(gaze *self, int32_t first, int32_t end) {
    const int32_t dimensions = self->asked->targets->tree.dimensions;
    IN_DIMENSIONS(list_targets, dimensions, self, first, end);
}

HOT_LOOP void decide_groups(gaze *self, bool is_last) {
    const int32_t dimensions = self->asked->targets->tree.dimensions;
    IN_DIMENSIONS(decide_listed, dimensions, self, is_last);
}

LANEWISE uint32_t cells_on_the_way(const gaze *self, const lane_row *rows, int32_t dimensions) {
    const space_look *asked = self->asked;
    const float *const foci[2] = {self->eye.source.at, asked->end};
    uint32_t cells = 0;
    for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
        uint32_t useful = floats_less(least_sums(rows, part, foci, dimensions),
                                      floats_of(asked->ceiling - asked->cost));
        if (self->reach < INFINITY) {
            useful &= floats_less(squares_to_boxes(rows, part, foci[0], dimensions),
                                  floats_of(self->reach * self->reach));
        }
        cells |= useful << part;
    }
    return cells;
}

LANEWISE void find_cell_paces(cell_paces *paces, const lane_row *rows, const float *from,
                              int32_t dimensions) {
    for (int32_t axis = 0; axis < dimensions; axis++) {
        for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
            const floats low = floats_load(rows[axis].lanes + part) - from[axis];
            const floats high = floats_load(rows[dimensions + axis].lanes + part) - from[axis];
            floats_store(paces->low[axis].lanes + part, 1 / (low + NEVER_STILL));
            floats_store(paces->high[axis].lanes + part, 1 / (high + NEVER_STILL));
        }
    }
}

LANEWISE uint32_t group_in_shadow(const cell_paces *paces, const shadow *dark, int32_t dimensions) {
    uint32_t hidden = 0;
    for (int32_t part = 0; part < GROUP_SIZE; part += FLOAT_LANES) {
        hidden |= cells_in_shadow(dark, (const float *)paces->low + part,
                                  (const float *)paces->high + part, GROUP_SIZE, dimensions)
                  << part;
    }
    return hidden;
}

/* Looks for a box before the centre of a cell. */
LANEWISE int32_t probe(viewpoint *eye, const lane_row *rows, int32_t cell, int32_t dimensions) {
    for (int32_t axis = 0; axis < dimensions; axis++) {
        const float center = (rows[axis].lanes[cell] + rows[dimensions + axis].lanes[cell]) / 2;
        aim_ray(&eye->step, &eye->source, axis, pace_of(center - eye->source.at[axis]), dimensions);
    }
    return cast(&eye->step, NULL, dimensions);
}

/* Tries the known shadows, and then on large cells new ones, for as long as they hide one. */
LANEWISE uint32_t cells_in_view(gaze *self, int32_t level, int32_t group, int32_t dimensions) {
    const lane_row *rows =
        self->asked->targets->tree.levels[level] + (int64_t)group * 2 * dimensions;
    viewpoint *eye = &self->eye;
    uint32_t cells =
        self->asked->targets->left[level][group] & cells_on_the_way(self, rows, dimensions);
    if (cells == 0) {
        return 0;
    }
    cell_paces paces;
    find_cell_paces(&paces, rows, eye->source.at, dimensions);
    for (int32_t age = 0; age < min_int32(eye->shadow_count, KEPT_SHADOWS) && cells != 0; age++) {
        cells &= ~group_in_shadow(&paces, shadow_of_age(eye, age), dimensions);
    }
    for (uint32_t hidden = level > 1; hidden != 0 && cells != 0; cells &= ~hidden) {
        const int32_t slot = probe(eye, rows, __builtin_ctz(cells), dimensions);
        hidden = slot < 0 ? 0
                          : cells & group_in_shadow(&paces, add_shadow(eye, slot, dimensions),
                                                    dimensions);
    }
    return cells;
}

HOT_LOOP uint32_t choose_cells(gaze *self, int32_t level, int32_t group) {
    const int32_t dimensions = self->asked->targets->tree.dimensions;
    return IN_DIMENSIONS(cells_in_view, dimensions, self, level, group);
}

KERNEL void look_into_cells(gaze *self, int32_t level, int32_t group) {
    if (!viewpoint_may_go_on(&self->eye, GROUP_SIZE)) {
        return;
    }
    for (uint32_t cells = choose_cells(self, level, group); cells != 0; cells &= cells - 1) {
        const int32_t below = group * GROUP_SIZE + __builtin_ctz(cells);
        if (level > 1) {
            look_into_cells(self, level - 1, below);
        } else {
            list_groups(self, below, below + 1);
        }
    }
    decide_groups(self, false);
}

KERNEL void look_among_cuboids(space_look *asked) {
    const packed_tree *tree = &asked->targets->tree;
    const int32_t dimensions = tree->dimensions;
    gaze self;
    self.asked = asked;
    self.listed = self.targets.count = asked->seen_count = 0;
    open_viewpoint(&self.eye, asked->boxes, exact_target(asked, asked->source, dimensions),
                   asked->timer);
    for (int32_t axis = 0; axis < dimensions; axis++) {
        place_source(&self.eye.source, axis, *packed_value(tree, asked->source, axis));
    }
    const float drift = point_drift(self.eye.source.at, dimensions);
    const float reach = space_frame_length(asked->boxes->view, asked->max_step);
    asked->cost -= drift;
    self.reach = reach + drift;
    self.sure_reach = max_float(reach * (1 - 2 * length_doubt(dimensions)) - drift, 0);
    const int32_t groups = group_count(tree->counts[tree->top]);
    if (tree->top > 0) {
        look_into_cells(&self, tree->top, 0);
    } else {
        list_groups(&self, 0, groups);
    }
    decide_groups(&self, true);
    (void)viewpoint_may_go_on(&self.eye, groups);
}

#endif
