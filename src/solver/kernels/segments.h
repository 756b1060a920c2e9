/* Kernels that find the segments near a box or a step. */
#ifndef LACAS_KERNELS_SEGMENTS_H
#define LACAS_KERNELS_SEGMENTS_H

#include "solver/kernels/kernels.h"
#include "solver/kernels/lanes.h"

typedef struct box_lanes {
    floats low_x, low_y, high_x, high_y;
} box_lanes;

/* Which segments to list. */
typedef struct segment_filter {
    float_box area;
    float_box done;   /* segments that overlap it are left out */
    float_point from; /* with `along`, so are those whose box lies to one side of the line */
    float_point along;
} segment_filter;

LANEWISE floats diamond_length(floats x, floats y) {
    return floats_abs(x) + floats_abs(y);
}

LANEWISE box_lanes boxes_load(const box_level *level, int32_t first) {
    return (box_lanes){floats_load(level->low_x + first), floats_load(level->low_y + first),
                       floats_load(level->high_x + first), floats_load(level->high_y + first)};
}

LANEWISE float_box box_around_lanes(box_lanes boxes) {
    return (float_box){{floats_least(boxes.low_x), floats_least(boxes.low_y)},
                       {floats_greatest(boxes.high_x), floats_greatest(boxes.high_y)}};
}

LANEWISE box_lanes lanes_of_box(float_box area) {
    return (box_lanes){floats_of(area.low.x), floats_of(area.low.y), floats_of(area.high.x),
                       floats_of(area.high.y)};
}

LANEWISE ints boxes_meet(box_lanes boxes, const box_lanes *others) {
    return (boxes.low_x <= others->high_x) & (boxes.high_x >= others->low_x) &
           (boxes.low_y <= others->high_y) & (boxes.high_y >= others->low_y);
}

LANEWISE uint32_t lanes_overlapping(box_lanes boxes, float_box area) {
    const floats gap_x = floats_max(boxes.low_x - area.high.x, area.low.x - boxes.high_x);
    const floats gap_y = floats_max(boxes.low_y - area.high.y, area.low.y - boxes.high_y);
    return floats_at_most(floats_max(gap_x, gap_y), floats_of(0));
}

/* The least value over each box of the linear function slope.x * x + slope.y * y. */
LANEWISE floats least_over(box_lanes boxes, float_point slope) {
    return floats_min(boxes.low_x * slope.x, boxes.high_x * slope.x) +
           floats_min(boxes.low_y * slope.y, boxes.high_y * slope.y);
}

LANEWISE box_lanes boxes_from(box_lanes boxes, float_point origin) {
    return (box_lanes){boxes.low_x - origin.x, boxes.low_y - origin.y, boxes.high_x - origin.x,
                       boxes.high_y - origin.y};
}

/* How large a source's coordinates are, which bounds their rounding. It is never zero, so that
 * bounds made from it also cover underflow. */
LANEWISE float magnitude_of(float_point source) {
    return max_float(fabsf(source.x), fabsf(source.y)) + 0x1p-40F;
}

/* Most of a frame lies within this length of a source, so precision is not spent on far outliers.
 */
LANEWISE float bulk_reach(float_point source) {
    return 8 * max_float(magnitude_of(source), 1);
}

/* A bound on the error of a x q + q x b - a x b, and of each term, for offsets from a source of
 * some magnitude M. Lengths are |x| + |y|, at most S for a and b, and at most T for q. With u =
 * 2^-24, a coordinate of an offset v is off by under 2.5u (M + |v|). That and the arithmetic give
 * under u (10 M S + 5 M T + 12 S (2 T + S)) + 40 u^2 M^2. */
LANEWISE floats cross_tolerance(float magnitude, floats segment_reach, float target_reach) {
    return segment_reach * (0x1p-20F * (segment_reach + (magnitude + 2 * target_reach))) +
           0x1p-20F * magnitude * (0.5F * target_reach + 0x1p-22F * magnitude);
}

/* Rounding is monotonic, so only the error at the point of a box that the step meets matters. */
LANEWISE uint32_t lanes_on_line(box_lanes boxes, float_point from, float_point along) {
    const float length = fabsf(along.x) + fabsf(along.y);
    const floats tolerance = cross_tolerance(magnitude_of(from), floats_of(length), length);
    const box_lanes near = boxes_from(boxes, from);
    return floats_at_most(least_over(near, (float_point){-along.y, along.x}), tolerance) &
           floats_at_most(least_over(near, (float_point){along.y, -along.x}), tolerance);
}

/* Appends the boxes of a group that pass the filter. */
LANEWISE int32_t filter_group(const box_level *level, int32_t group, const segment_filter *filter,
                              bool by_line, bool by_done, int32_t *list, int32_t count) {
    for (int32_t i = group * GROUP_SIZE; i < (group + 1) * GROUP_SIZE; i += FLOAT_LANES) {
        const box_lanes boxes = boxes_load(level, i);
        uint32_t chosen = lanes_overlapping(boxes, filter->area);
        if (by_line) {
            chosen &= lanes_on_line(boxes, filter->from, filter->along);
        }
        if (by_done) {
            chosen &= ~lanes_overlapping(boxes, filter->done);
        }
        floats_pack(list + count, indices_from(i), chosen);
        count += lanes_set(chosen);
    }
    return count;
}

/* Lists the boxes that pass a filter in `lists[0]`, and returns their number. */
LANEWISE int32_t filter_boxes(const box_levels *boxes, const segment_filter *filter, bool by_line,
                              bool by_done) {
    int32_t count = group_count(boxes->levels[boxes->top].count);
    for (int32_t height = boxes->top; height >= 0; height--) {
        const box_level level = boxes->levels[height];
        const int32_t *groups = boxes->lists[(height + 1) % 2];
        int32_t *list = boxes->lists[height % 2];
        const int32_t visited = count;
        count = 0;
        for (int32_t i = 0; i < visited; i++) {
            count = filter_group(&level, height == boxes->top ? i : groups[i], filter, by_line,
                                 by_done && height == 0, list, count);
        }
    }
    return count;
}

KERNEL int32_t segments_along(const segment_index *segments, float_point from, float_point to) {
    const float margin = 0x1p-22F * max_float(magnitude_of(from), magnitude_of(to));
    const segment_filter filter = {
        .area = {{min_float(from.x, to.x) - margin, min_float(from.y, to.y) - margin},
                 {max_float(from.x, to.x) + margin, max_float(from.y, to.y) + margin}},
        .from = from,
        .along = {to.x - from.x, to.y - from.y}};
    return filter_boxes(&segments->boxes, &filter, true, false);
}

/* The segments that overlap `area` but not `done`. */
KERNEL int32_t segments_within(const segment_index *segments, float_box area, float_box done) {
    const segment_filter filter = {.area = area, .done = done};
    return done.low.x > done.high.x ? filter_boxes(&segments->boxes, &filter, false, false)
                                    : filter_boxes(&segments->boxes, &filter, false, true);
}

LANEWISE float group_least(const float *column, int32_t group) {
    floats least = floats_load(column + group * GROUP_SIZE);
    for (int32_t i = FLOAT_LANES; i < GROUP_SIZE; i += FLOAT_LANES) {
        least = floats_min(least, floats_load(column + group * GROUP_SIZE + i));
    }
    return floats_least(least);
}

LANEWISE float group_greatest(const float *column, int32_t group) {
    floats greatest = floats_load(column + group * GROUP_SIZE);
    for (int32_t i = FLOAT_LANES; i < GROUP_SIZE; i += FLOAT_LANES) {
        greatest = floats_max(greatest, floats_load(column + group * GROUP_SIZE + i));
    }
    return floats_greatest(greatest);
}

KERNEL void merge_boxes(const box_level *below, int32_t group, const box_level *level) {
    level->low_x[group] = group_least(below->low_x, group);
    level->low_y[group] = group_least(below->low_y, group);
    level->high_x[group] = group_greatest(below->high_x, group);
    level->high_y[group] = group_greatest(below->high_y, group);
    if (below->floor != NULL) {
        level->floor[group] = group_least(below->floor, group);
    }
}

#endif
