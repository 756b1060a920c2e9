/* The fan kernel: which of many targets one source sees.
 *
 * With the source as origin and a segment (a, b) turned so that a x b > 0, target q is hidden when
 * a x q, q x b and a x q + q x b - a x b are all at least zero. The least of the three is the
 * target's depth in that shadow. Depths within the rounding bound are left in doubt. */
#ifndef LACAS_KERNELS_FAN_H
#define LACAS_KERNELS_FAN_H

#include "solver/kernels/segments.h"

/* Segments tried between two compactions of the targets. */
enum { FAN_SEGMENTS = 24 };

/* Targets taken together. Neighbours in a list are near in space, so a slice meets fewer segments.
 */
enum { FAN_SLICE = 2048 };

/* A segment as seen from the source: a x q and q x b are dot products of q with these. */
typedef struct shadow {
    float_point left, right;
    float area; /* a x b */
} shadow;

/* A bound on the rounding error of a depth. With u = 2^-24, an offset from the source is off by
 * under 4u in each coordinate, which adds 8u (|a| + |b| + |q|) over the three cross products.
 * Their own roundings add under 17u (|a| + |b|). Lengths are |x| + |y|. */
LANEWISE float depth_tolerance(float segment_reach, float target_reach) {
    return 0x1p-18F * segment_reach + 0x1p-21F * target_reach + 0x1p-39F;
}

LANEWISE float reach_of(float_box area, float_point source) {
    return max_float(area.high.x - source.x, source.x - area.low.x) +
           max_float(area.high.y - source.y, source.y - area.low.y);
}

LANEWISE shadow shadow_of(const segment_columns *segments, int32_t obstacle, float_point source) {
    const float_point a = {segments->a_x[obstacle] - source.x, segments->a_y[obstacle] - source.y};
    const float_point b = {segments->b_x[obstacle] - source.x, segments->b_y[obstacle] - source.y};
    const float area = a.x * b.y - a.y * b.x;
    const float turn = copysignf(1, area);
    return (shadow){{-a.y * turn, a.x * turn}, {b.y * turn, -b.x * turn}, fabsf(area)};
}

/* The shadows of some segments. Segments seen edge-on have no sure orientation, so they are set
 * apart: they never surely hide a target, but may put it in doubt. */
typedef struct shadow_list {
    shadow solid[FAN_SEGMENTS];
    shadow edge_on[FAN_SEGMENTS];
    int32_t solid_count, edge_on_count;
    float tolerance;
} shadow_list;

LANEWISE void cast_shadows(const segment_index *segments, const int32_t *chosen, int32_t count,
                           float_point source, shadow_list *shadows) {
    int32_t solid = 0;
    shadows->edge_on_count = 0;
    for (int32_t i = 0; i < count; i++) {
        const shadow next = shadow_of(&segments->rounded, chosen[i], source);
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
        const shadow *obstacle = &shadows->solid[i];
        const floats left = x * obstacle->left.x + y * obstacle->left.y;
        const floats right = x * obstacle->right.x + y * obstacle->right.y;
        deepest =
            floats_max(deepest, floats_min(floats_min(left, right), left + right - obstacle->area));
    }
    return deepest;
}

/* All bits set in the lanes whose line of sight may pass between the ends of an edge-on segment. */
LANEWISE ints grazes(const shadow_list *shadows, floats x, floats y) {
    const floats tolerance = floats_of(shadows->tolerance);
    ints doubt = {0};
    for (int32_t i = 0; i < shadows->edge_on_count; i++) {
        const shadow *obstacle = &shadows->edge_on[i];
        const floats left = x * obstacle->left.x + y * obstacle->left.y;
        const floats right = x * obstacle->right.x + y * obstacle->right.y;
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

/* Near segments hide the most, so the segments come in growing squares around the source. Each
 * round leaves fewer targets, and a smaller box in which segments matter at all. */
KERNEL void fan_slice(const segment_index *segments, float_point source, fan_targets *targets,
                      deadline *timer) {
    float_box done = NO_FLOAT_BOX;
    float radius =
        segments->count <= 8 ? INFINITY : (targets->count <= 48 ? 10.0F : 4.0F) * segments->spacing;
    shadow_list shadows;
    while (targets->count > 0) {
        const float_box hull = hull_of(source, targets);
        const float_box area = box_near(hull, source, radius);
        const int32_t count = segments_within(segments, area, done);
        shadows.tolerance =
            depth_tolerance(reach_of(area, source) + segments->longest, reach_of(hull, source));
        for (int32_t first = 0; first < count && targets->count > 0; first += FAN_SEGMENTS) {
            cast_shadows(segments, segments->boxes.lists[0] + first,
                         min_int32(count - first, FAN_SEGMENTS), source, &shadows);
            drop_hidden(&shadows, source, targets);
            targets->count = deadline_allows(timer, 16 + targets->count / 2) ? targets->count : 0;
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

KERNEL void fan(const segment_index *segments, float_point source, fan_targets *targets,
                deadline *timer) {
    const int32_t count = targets->count;
    if (count <= FAN_SLICE) {
        fan_slice(segments, source, targets, timer);
        return;
    }
    float x[FAN_SLICE + 2 * VECTOR_SLACK];
    float y[FAN_SLICE + 2 * VECTOR_SLACK];
    int32_t items[FAN_SLICE + 2 * VECTOR_SLACK];
    targets->count = 0;
    for (int32_t first = 0; first < count && deadline_allows(timer, FAN_SLICE / 4);
         first += FAN_SLICE) {
        fan_targets slice = {x, y, items, 0};
        copy_targets(&slice, targets, first, min_int32(count - first, FAN_SLICE));
        fan_slice(segments, source, &slice, timer);
        copy_targets(targets, &slice, 0, slice.count);
    }
}

#endif
