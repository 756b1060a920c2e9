/* The kernel that picks, from a target set, the points worth asking the fan about. */
#ifndef LACAS_KERNELS_TARGETS_H
#define LACAS_KERNELS_TARGETS_H

#include "solver/kernels/fan.h"
#include "solver/kernels/horizon.h"

/* The horizon pays among many segments. Exact shadows of single segments hide more cells, and
 * pay where the cells are very many or the horizon is not used. */
enum { SEGMENTS_WORTH_HORIZON = 32, TARGETS_WORTH_HORIZON = 64, CELLS_WORTH_HORIZON = 96 };
enum { CELLS_WORTH_SHADOWS = 96, CELLS_WORTH_BOTH = 1024, MOST_SHADOWS = 192 };

/* A source, with its cost rounded both ways. The margins cover the rounding of the costs, and the
 * 10 * 2^-24 by which a distance in the frame can be off. */
typedef struct viewpoint {
    horizon view;
    bool horizon_hides_cells;
    float_point source;
    float_point shrink; /* undoes the frame's stretch */
    float low_cost, high_cost;
    float tolerance;
    int32_t shadow_count;
    shadow shadows[MOST_SHADOWS]; /* of the segments around the source */
} viewpoint;

LANEWISE floats squared_length(const viewpoint *from, floats x, floats y) {
    x *= from->shrink.x;
    y *= from->shrink.y;
    return x * x + y * y;
}

/* The lanes where a step of squared length between `near` and `far` can arrive within range. */
LANEWISE uint32_t lanes_in_budget(const viewpoint *from, const box_level *level, int32_t first,
                                  floats near, floats far) {
    const floats most = floats_load(level->ceiling + first) - from->low_cost;
    const floats least = floats_load(level->floor + first) - from->high_cost;
    return floats_less(near, most * floats_abs(most)) &
           floats_at_most(least * floats_abs(least), far);
}

LANEWISE void gather_shadows(const segment_index *segments, int32_t wanted, viewpoint *from) {
    const float_box everywhere = {{-2, -2}, {2, 2}};
    const float radius =
        sqrtf((float)wanted) * segments->spacing * (segments->count <= wanted ? 8.0F : 1);
    const float_box area = box_near(everywhere, from->source, radius);
    const int32_t count = min_int32(segments_within(segments, area, NO_FLOAT_BOX), MOST_SHADOWS);
    from->tolerance = 2 * depth_tolerance(reach_of(area, from->source) + segments->longest, 4);
    for (int32_t i = 0; i < count; i++) {
        const shadow next =
            shadow_of(&segments->rounded, segments->boxes.lists[0][i], from->source);
        from->shadows[from->shadow_count] = next;
        from->shadow_count += next.area > from->tolerance;
    }
}

/* Of the `alive` boxes, given as offsets from the source, those wholly in one segment's shadow. */
LANEWISE uint32_t lanes_in_shadow(const viewpoint *from, box_lanes boxes, uint32_t alive) {
    uint32_t hidden = 0;
    for (int32_t i = 0; i < from->shadow_count && hidden != alive; i++) {
        const shadow *obstacle = &from->shadows[i];
        const float_point beyond = {obstacle->left.x + obstacle->right.x,
                                    obstacle->left.y + obstacle->right.y};
        const floats depth = floats_min(
            floats_min(least_over(boxes, obstacle->left), least_over(boxes, obstacle->right)),
            least_over(boxes, beyond) - obstacle->area);
        hidden |= alive & floats_less(floats_of(from->tolerance), depth);
    }
    return hidden;
}

/* Appends the cells of a group that may hold a target. Returns the lanes that were hidden. */
LANEWISE uint32_t select_cells(const viewpoint *from, const box_level *level, int32_t group,
                               int32_t *list, int32_t *count) {
    uint32_t hidden = 0;
    for (int32_t lane = 0; lane < GROUP_SIZE; lane += FLOAT_LANES) {
        const int32_t first = group * GROUP_SIZE + lane;
        const box_lanes cells = boxes_from(boxes_load(level, first), from->source);
        const floats near_x = floats_max(floats_max(cells.low_x, -cells.high_x), floats_of(0));
        const floats near_y = floats_max(floats_max(cells.low_y, -cells.high_y), floats_of(0));
        const floats far_x = floats_max(cells.high_x, -cells.low_x);
        const floats far_y = floats_max(cells.high_y, -cells.low_y);
        const uint32_t alive =
            lanes_in_budget(from, level, first, squared_length(from, near_x, near_y),
                            squared_length(from, far_x, far_y));
        uint32_t dropped = from->horizon_hides_cells
                               ? boxes_past_horizon(&from->view, cells, near_x + near_y, alive)
                               : 0;
        dropped |= lanes_in_shadow(from, cells, alive & ~dropped);
        floats_pack(list + *count, indices_from(first), alive & ~dropped);
        *count += lanes_set(alive & ~dropped);
        hidden |= dropped << lane;
    }
    return hidden;
}

/* How many points lie below some cells of a group. Only the set's last cell is not full. */
LANEWISE int64_t points_below(const box_levels *boxes, int32_t height, int32_t group,
                              uint32_t cells) {
    if (cells == 0) {
        return 0;
    }
    const int64_t end = ((int64_t)group * GROUP_SIZE + 32 - __builtin_clz(cells)) << (4 * height);
    return ((int64_t)__builtin_popcount(cells) << (4 * height)) -
           max_int64(end - boxes->levels[0].count, 0);
}

LANEWISE void select_points(const viewpoint *from, box_level points, const int32_t *groups,
                            int32_t group_total, fan_targets *targets) {
    fan_targets out = *targets;
    const float_point source = from->source;
    out.count = 0;
    for (int32_t k = 0; k < group_total; k++) {
        const int32_t first = (groups == NULL ? k : groups[k]) * GROUP_SIZE;
        for (int32_t i = first; i < first + GROUP_SIZE; i += FLOAT_LANES) {
            const floats x = floats_load(points.low_x + i);
            const floats y = floats_load(points.low_y + i);
            const floats squared = squared_length(from, x - source.x, y - source.y);
            keep_targets(&out, x, y, indices_from(i),
                         lanes_in_budget(from, &points, i, squared, squared));
        }
    }
    targets->count = out.count;
}

/* Returns how many it dropped. */
LANEWISE int32_t drop_past_horizon(const viewpoint *from, fan_targets *targets) {
    const int32_t count = targets->count;
    const float_point source = from->source;
    fan_targets out = *targets;
    pad_targets(&out, source);
    out.count = 0;
    for (int32_t i = 0; i < count; i += FLOAT_LANES) {
        const floats x = floats_load(out.x + i);
        const floats y = floats_load(out.y + i);
        const uint32_t past = points_past_horizon(&from->view, x - source.x, y - source.y);
        keep_targets(&out, x, y, floats_load(out.items + i),
                     first_lanes(count - i, FLOAT_LANES) & ~past);
    }
    targets->count = out.count;
    return count - out.count;
}

/* Returns how many points lie in cells that were left out for being hidden. */
LANEWISE int64_t descend(const viewpoint *from, const box_levels *boxes, fan_targets *targets) {
    int64_t hidden = 0;
    const int32_t *groups = NULL;
    int32_t count = group_count(boxes->levels[boxes->top].count);
    for (int32_t height = boxes->top; height > 0; height--) {
        const box_level level = boxes->levels[height];
        const int32_t visited = count;
        int32_t *list = boxes->lists[height % 2];
        count = 0;
        for (int32_t i = 0; i < visited; i++) {
            const int32_t group = groups == NULL ? i : groups[i];
            const uint32_t dropped = select_cells(from, &level, group, list, &count);
            hidden += points_below(boxes, height, group, dropped);
        }
        groups = list;
    }
    select_points(from, boxes->levels[0], groups, count, targets);
    return hidden;
}

KERNEL int64_t select_targets(const box_levels *boxes, const segment_index *segments,
                              float_point source, float cost, fan_targets *targets) {
    const float margin = 0x1p-20F + 0x1p-21F * cost;
    viewpoint from;
    from.source = source;
    from.shrink =
        (float_point){1 / (float)segments->view.stretch.x, 1 / (float)segments->view.stretch.y};
    from.low_cost = cost - margin;
    from.high_cost = cost + margin;
    from.tolerance = 0;
    from.shadow_count = 0;
    const int32_t cells = group_count(boxes->levels[0].count);
    const bool many_segments = segments->count >= SEGMENTS_WORTH_HORIZON;
    from.horizon_hides_cells = many_segments && cells >= CELLS_WORTH_HORIZON;
    if (from.horizon_hides_cells) {
        build_horizon(segments, source, &from.view);
        widen_horizon(&from.view);
    }
    if (cells >= (many_segments ? CELLS_WORTH_BOTH : CELLS_WORTH_SHADOWS)) {
        gather_shadows(segments, min_int32(6 + cells / 64, MOST_SHADOWS / 3), &from);
    }
    const int64_t hidden = descend(&from, boxes, targets);
    if (!from.horizon_hides_cells) {
        if (!many_segments || targets->count < TARGETS_WORTH_HORIZON) {
            return hidden;
        }
        build_horizon(segments, source, &from.view);
    }
    return hidden + drop_past_horizon(&from, targets);
}

#endif
