/* The fan kernel: which of many targets one source sees.
 *
 * With the source as origin and a segment (a, b) turned so that a x b > 0, target q is hidden when
 * a x q, q x b and a x q + q x b - a x b are all at least zero. The least of the three is the
 * target's depth in that shadow. Depths within the rounding bound are left in doubt. */
#ifndef LACAS_KERNELS_FAN_H
#define LACAS_KERNELS_FAN_H

#include "solver/kernels/segments.h"

/* Segments tried between two compactions of the targets. */
enum { FAN_SEGMENTS = 24, FAN_ROOM = FAN_SEGMENTS + VECTOR_SLACK };

/* Targets taken together. Neighbours in a list are near in space, so a slice meets fewer segments.
 */
enum { FAN_SLICE = 2048 };

LANEWISE float reach_of(float_box area, float_point source) {
    return max_float(area.high.x - source.x, source.x - area.low.x) +
           max_float(area.high.y - source.y, source.y - area.low.y);
}

/* Segments as seen from the source: a x q and q x b are dot products of q with `left` and `right`.
 * Each is scaled so that its own rounding bound is 1, and a long segment leaves the others sharp.
 */
typedef struct shadow_columns {
    float left_x[FAN_ROOM], left_y[FAN_ROOM], right_x[FAN_ROOM], right_y[FAN_ROOM];
    float area[FAN_ROOM]; /* a x b */
} shadow_columns;

/* Segments seen edge-on have no sure orientation, so they are set apart: they never surely hide a
 * target, but may put it in doubt. */
typedef struct shadow_list {
    shadow_columns all;
    uint32_t solid, edge_on; /* a bit for each */
    float per_length; /* the bound holds up to the inverse of this length, and grows in proportion
                         beyond */
} shadow_list;

LANEWISE floats tolerance_at(const shadow_list *shadows, floats length) {
    return floats_max(length * shadows->per_length, floats_of(1));
}

/* Sharpest for targets up to `reach` from the source. */
HOT_LOOP void cast_shadows(const segment_index *segments, const int32_t *chosen, int32_t count,
                           float_point source, float reach, shadow_list *shadows) {
    const segment_columns ends = segments->rounded;
    shadow_columns *all = &shadows->all;
    for (int32_t i = 0; i < count; i++) {
        all->left_x[i] = ends.a_x[chosen[i]];
        all->left_y[i] = ends.a_y[chosen[i]];
        all->right_x[i] = ends.b_x[chosen[i]];
        all->right_y[i] = ends.b_y[chosen[i]];
    }
    floats_store(all->left_x + count, floats_of(source.x));
    floats_store(all->left_y + count, floats_of(source.y));
    floats_store(all->right_x + count, floats_of(source.x));
    floats_store(all->right_y + count, floats_of(source.y));
    reach = max_float(min_float(reach, bulk_reach(source)), 0x1p-40F);
    shadows->per_length = 1 / reach;
    uint32_t solid = 0;
    for (int32_t i = 0; i < count; i += FLOAT_LANES) {
        const floats a_x = floats_load(all->left_x + i) - source.x;
        const floats a_y = floats_load(all->left_y + i) - source.y;
        const floats b_x = floats_load(all->right_x + i) - source.x;
        const floats b_y = floats_load(all->right_y + i) - source.y;
        const floats farther = floats_max(diamond_length(a_x, a_y), diamond_length(b_x, b_y));
        const floats area = a_x * b_y - a_y * b_x;
        const floats unit = 1 / cross_tolerance(magnitude_of(source), farther, reach);
        const floats scale = floats_by_sign((ints)area, -unit, unit);
        floats_store(all->left_x + i, -a_y * scale);
        floats_store(all->left_y + i, a_x * scale);
        floats_store(all->right_x + i, b_y * scale);
        floats_store(all->right_y + i, -b_x * scale);
        floats_store(all->area + i, area * scale);
        solid |= floats_less(floats_of(1), area * scale) << i;
    }
    shadows->solid = solid;
    shadows->edge_on = ((UINT32_C(1) << count) - 1) & ~shadows->solid;
}

LANEWISE floats depth_in(const shadow_columns *all, int32_t i, floats x, floats y) {
    const floats left = x * all->left_x[i] + y * all->left_y[i];
    const floats right = x * all->right_x[i] + y * all->right_y[i];
    return floats_min(floats_min(left, right), left + right - all->area[i]);
}

/* All bits set in the lanes whose line of sight may pass between the ends of an edge-on segment. */
LANEWISE ints grazes(const shadow_list *shadows, floats x, floats y, floats tolerance) {
    ints doubt = {0};
    for (uint32_t rest = shadows->edge_on; rest != 0; rest &= rest - 1) {
        const int32_t i = __builtin_ctz(rest);
        const floats left = x * shadows->all.left_x[i] + y * shadows->all.left_y[i];
        const floats right = x * shadows->all.right_x[i] + y * shadows->all.right_y[i];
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

/* Keeps the targets of the vector at `first` that are not deep in a shadow, as `out` has them. */
LANEWISE void keep_unhidden(const shadow_list *shadows, float_point source, fan_targets *out,
                            int32_t first, int32_t count, floats depth) {
    const floats x = floats_load(out->x + first);
    const floats y = floats_load(out->y + first);
    const floats tolerance = tolerance_at(shadows, diamond_length(x - source.x, y - source.y));
    const ints doubt =
        (depth >= -tolerance) | grazes(shadows, x - source.x, y - source.y, tolerance);
    const ints items = (ints)floats_load(out->items + first);
    keep_targets(out, x, y, (floats)(items ^ (doubt & (items >= 0))),
                 floats_at_most(depth, tolerance) & first_lanes(count - first, FLOAT_LANES));
}

/* Two vectors at a time share the reading of each shadow. */
HOT_LOOP void drop_hidden(const shadow_list *shadows, float_point source, fan_targets *targets) {
    const int32_t count = targets->count;
    fan_targets out = *targets;
    out.count = 0;
    for (int32_t i = 0; i < count; i += 2 * FLOAT_LANES) {
        const int32_t second = i + FLOAT_LANES < count ? i + FLOAT_LANES : i;
        const floats x[] = {floats_load(out.x + i) - source.x,
                            floats_load(out.x + second) - source.x};
        const floats y[] = {floats_load(out.y + i) - source.y,
                            floats_load(out.y + second) - source.y};
        floats depth[] = {floats_of(-INFINITY), floats_of(-INFINITY)};
        for (uint32_t rest = shadows->solid; rest != 0 && second != i; rest &= rest - 1) {
            depth[0] =
                floats_max(depth[0], depth_in(&shadows->all, __builtin_ctz(rest), x[0], y[0]));
            depth[1] =
                floats_max(depth[1], depth_in(&shadows->all, __builtin_ctz(rest), x[1], y[1]));
        }
        for (uint32_t rest = shadows->solid; rest != 0 && second == i; rest &= rest - 1) {
            depth[0] =
                floats_max(depth[0], depth_in(&shadows->all, __builtin_ctz(rest), x[0], y[0]));
        }
        keep_unhidden(shadows, source, &out, i, count, depth[0]);
        if (second != i) {
            keep_unhidden(shadows, source, &out, second, count, depth[1]);
        }
    }
    targets->count = out.count;
}

/* The greatest length from the source to a target. */
LANEWISE float reach_of_targets(float_point source, const fan_targets *targets) {
    floats reach = floats_of(0);
    pad_targets(targets, source);
    for (int32_t i = 0; i < targets->count; i += FLOAT_LANES) {
        reach = floats_max(reach, diamond_length(floats_load(targets->x + i) - source.x,
                                                 floats_load(targets->y + i) - source.y));
    }
    return floats_greatest(reach);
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
    return box_around_lanes(hull);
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
        for (int32_t first = 0; first < count && targets->count > 0; first += FAN_SEGMENTS) {
            cast_shadows(segments, segments->boxes.lists[0] + first,
                         min_int32(count - first, FAN_SEGMENTS), source, reach_of(hull, source),
                         &shadows);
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
