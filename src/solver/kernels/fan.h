/* The fan kernel: which of many targets one source sees.
 *
 * With the source as origin and a wall (a, b) turned so that a x b > 0, target q is hidden when
 * a x q, q x b and a x q + q x b - a x b are all at least zero. The least of the three is the
 * target's depth in that shadow. Depths within the rounding bound are left in doubt. */
#ifndef LACAS_KERNELS_FAN_H
#define LACAS_KERNELS_FAN_H

#include "solver/kernels/segments.h"

/* Walls tried between two compactions of the targets. */
enum { FAN_WALLS = 24 };

/* Targets taken together. Neighbours in a list are near in space, so a slice meets fewer walls. */
enum { FAN_SLICE = 2048 };

/* A wall as seen from the source: a x q and q x b are dot products of q with these. */
typedef struct shadow {
    float_point left, right;
    float area; /* a x b */
} shadow;

/* A bound on the rounding error of a depth. With u = 2^-24, an offset from the source is off by
 * under 4u in each coordinate, which adds 8u (|a| + |b| + |q|) over the three cross products.
 * Their own roundings add under 17u (|a| + |b|). Lengths are |x| + |y|. */
LANEWISE float depth_tolerance(float wall_reach, float target_reach) {
    return 0x1p-18F * wall_reach + 0x1p-21F * target_reach + 0x1p-39F;
}

LANEWISE float reach_of(float_box area, float_point source) {
    return max_float(area.high.x - source.x, source.x - area.low.x) +
           max_float(area.high.y - source.y, source.y - area.low.y);
}

LANEWISE shadow shadow_of(const wall_columns *walls, int32_t wall, float_point source) {
    const float_point a = {walls->a_x[wall] - source.x, walls->a_y[wall] - source.y};
    const float_point b = {walls->b_x[wall] - source.x, walls->b_y[wall] - source.y};
    const float area = a.x * b.y - a.y * b.x;
    const float turn = copysignf(1, area);
    return (shadow){{-a.y * turn, a.x * turn}, {b.y * turn, -b.x * turn}, fabsf(area)};
}

/* The shadows of some walls. Walls seen edge-on have no sure orientation, so they are set apart:
 * they never surely hide a target, but may put it in doubt. */
typedef struct shadow_list {
    shadow solid[FAN_WALLS];
    shadow edge_on[FAN_WALLS];
    int32_t solid_count, edge_on_count;
    float tolerance;
} shadow_list;

LANEWISE void cast_shadows(const wall_index *walls, const int32_t *chosen, int32_t count,
                           float_point source, shadow_list *shadows) {
    int32_t solid = 0;
    shadows->edge_on_count = 0;
    for (int32_t i = 0; i < count; i++) {
        const shadow next = shadow_of(&walls->rounded, chosen[i], source);
        if (next.area > shadows->tolerance) {
            shadows->solid[solid++] = next;
        } else {
            shadows->edge_on[shadows->edge_on_count++] = next;
        }
    }
    shadows->solid_count = solid;
}

LANEWISE floats depth_in(const shadow_list *shadows, floats x, floats y) {
    floats deepest = floats_of(-INFINITY);
    for (int32_t i = 0; i < shadows->solid_count; i++) {
        const shadow *wall = &shadows->solid[i];
        const floats left = x * wall->left.x + y * wall->left.y;
        const floats right = x * wall->right.x + y * wall->right.y;
        deepest =
            floats_max(deepest, floats_min(floats_min(left, right), left + right - wall->area));
    }
    return deepest;
}

/* All bits set in the lanes whose line of sight may pass between the ends of an edge-on wall. */
LANEWISE ints grazes(const shadow_list *shadows, floats x, floats y) {
    const floats tolerance = floats_of(shadows->tolerance);
    ints doubt = {0};
    for (int32_t i = 0; i < shadows->edge_on_count; i++) {
        const shadow *wall = &shadows->edge_on[i];
        const floats left = x * wall->left.x + y * wall->left.y;
        const floats right = x * wall->right.x + y * wall->right.y;
        doubt |= ~(((left > tolerance) & (right < -tolerance)) |
                   ((left < -tolerance) & (right > tolerance)));
    }
    return doubt;
}

LANEWISE void keep_targets(fan_targets *out, floats x, floats y, floats items, uint32_t chosen) {
    floats_pack(out->x + out->count, x, chosen);
    floats_pack(out->y + out->count, y, chosen);
    floats_pack(out->items + out->count, items, chosen);
    out->count += lanes_set(chosen);
}

/* Fills the last vector with copies of the source. */
LANEWISE void pad_targets(const fan_targets *targets, float_point source) {
    const floats x = floats_of(source.x);
    const floats y = floats_of(source.y);
    memcpy(targets->x + targets->count, &x, sizeof x);
    memcpy(targets->y + targets->count, &y, sizeof y);
}

LANEWISE void drop_hidden(const shadow_list *shadows, float_point source, fan_targets *targets) {
    const int32_t count = targets->count;
    const floats tolerance = floats_of(shadows->tolerance);
    fan_targets out = *targets;
    out.count = 0;
    for (int32_t i = 0; i < count; i += FLOAT_LANES) {
        const floats x = floats_load(out.x + i);
        const floats y = floats_load(out.y + i);
        const floats depth = depth_in(shadows, x - source.x, y - source.y);
        const ints doubt = (depth >= -tolerance) | grazes(shadows, x - source.x, y - source.y);
        const ints items = (ints)floats_load(out.items + i);
        keep_targets(&out, x, y, (floats)(items ^ (doubt & (items >= 0))),
                     floats_at_most(depth, tolerance) & first_lanes(count - i, FLOAT_LANES));
    }
    targets->count = out.count;
}

/* The box around the source and its targets. */
LANEWISE float_box hull_of(float_point source, const fan_targets *targets) {
    box_lanes hull = {floats_of(source.x), floats_of(source.y), floats_of(source.x),
                      floats_of(source.y)};
    pad_targets(targets, source);
    for (int32_t i = 0; i < targets->count; i += FLOAT_LANES) {
        const floats x = floats_load(targets->x + i);
        const floats y = floats_load(targets->y + i);
        hull = (box_lanes){floats_min(hull.low_x, x), floats_min(hull.low_y, y),
                           floats_max(hull.high_x, x), floats_max(hull.high_y, y)};
    }
    return (float_box){{floats_least(hull.low_x), floats_least(hull.low_y)},
                       {floats_greatest(hull.high_x), floats_greatest(hull.high_y)}};
}

LANEWISE float_box box_near(float_box area, float_point source, float radius) {
    return (float_box){
        {max_float(area.low.x, source.x - radius), max_float(area.low.y, source.y - radius)},
        {min_float(area.high.x, source.x + radius), min_float(area.high.y, source.y + radius)}};
}

LANEWISE bool same_box(float_box a, float_box b) {
    return (a.low.x == b.low.x) & (a.low.y == b.low.y) & (a.high.x == b.high.x) &
           (a.high.y == b.high.y);
}

/* Near walls hide the most, so the walls come in growing squares around the source. Each round
 * leaves fewer targets, and a smaller box in which walls matter at all. */
KERNEL void fan_slice(const wall_index *walls, float_point source, fan_targets *targets,
                      watch *timer) {
    float_box done = NO_FLOAT_BOX;
    float radius =
        walls->count <= 8 ? INFINITY : (targets->count <= 48 ? 10.0F : 4.0F) * walls->spacing;
    shadow_list shadows;
    while (targets->count > 0) {
        const float_box hull = hull_of(source, targets);
        const float_box area = box_near(hull, source, radius);
        const int32_t count = walls_within(walls, area, done);
        shadows.tolerance =
            depth_tolerance(reach_of(area, source) + walls->longest, reach_of(hull, source));
        for (int32_t first = 0; first < count && targets->count > 0; first += FAN_WALLS) {
            cast_shadows(walls, walls->boxes.lists[0] + first, min_int32(count - first, FAN_WALLS),
                         source, &shadows);
            drop_hidden(&shadows, source, targets);
            targets->count = watch_allows(timer, 16 + targets->count / 2) ? targets->count : 0;
        }
        if (same_box(area, hull)) {
            return;
        }
        done = area;
        radius *= 2.5F;
    }
}

LANEWISE void copy_targets(fan_targets *to, const fan_targets *from, int32_t first, int32_t count) {
    memcpy(to->x + to->count, from->x + first, (size_t)count * sizeof(float));
    memcpy(to->y + to->count, from->y + first, (size_t)count * sizeof(float));
    memcpy(to->items + to->count, from->items + first, (size_t)count * sizeof(int32_t));
    to->count += count;
}

KERNEL void fan(const wall_index *walls, float_point source, fan_targets *targets, watch *timer) {
    const int32_t count = targets->count;
    if (count <= FAN_SLICE) {
        fan_slice(walls, source, targets, timer);
        return;
    }
    float x[FAN_SLICE + 2 * VECTOR_SLACK];
    float y[FAN_SLICE + 2 * VECTOR_SLACK];
    int32_t items[FAN_SLICE + 2 * VECTOR_SLACK];
    targets->count = 0;
    for (int32_t first = 0; first < count && watch_allows(timer, FAN_SLICE / 4);
         first += FAN_SLICE) {
        fan_targets slice = {x, y, items, 0};
        copy_targets(&slice, targets, first, min_int32(count - first, FAN_SLICE));
        fan_slice(walls, source, &slice, timer);
        copy_targets(targets, &slice, 0, slice.count);
    }
}

#endif
