/* The horizon: for each of 64 sectors around a source, a distance beyond which all is hidden.
 *
 * A segment that spans a whole sector hides everything there that is farther than both its ends.
 * One look-up then stands for all the segments, where the fan would try each in turn. Distances are
 * |x| + |y|, and directions are measured along the unit diamond, which needs no trigonometry. */
#ifndef LACAS_KERNELS_HORIZON_H
#define LACAS_KERNELS_HORIZON_H

#include "solver/kernels/segments.h"

/* Offsets are off by under 2^-22. From NEAREST_END on, that turns a direction by under 2^-8 of a
 * sector, so the margin covers a segment's end and a target together. */
#define NEAREST_END 0x1p-10F
#define SECTOR_MARGIN 0x1p-5F
#define DEPTH_MARGIN 0x1p-18F

enum { SECTORS = 64, WIDENING = 2 };

typedef struct horizon {
    _Alignas(VECTOR_BYTES) float depth[SECTORS];
    _Alignas(VECTOR_BYTES) float wide[SECTORS]; /* the most depth within WIDENING sectors */
} horizon;

/* The sectors that some segments span whole, as 256 * first + count, and the segments' far
 * distances. */
typedef struct span_list {
    int32_t spans[SECTORS + GROUP_SIZE];
    float depths[SECTORS + GROUP_SIZE];
    int32_t count;
} span_list;

LANEWISE floats diamond_length(floats x, floats y) {
    return floats_abs(x) + floats_abs(y);
}

/* In sectors, from 0 to SECTORS anticlockwise. */
LANEWISE floats direction_of(floats x, floats y, floats length) {
    const floats from_down = y / (length + 0x1p-40F) * 16 + 16;
    const ints leftward = x < 0;
    return (floats)((leftward & (ints)(SECTORS - from_down)) | (~leftward & (ints)from_down));
}

LANEWISE ints whole_part(floats value) {
    return __builtin_convertvector(value, ints);
}

LANEWISE void add_spans(const segment_index *segments, int32_t first, float_point source,
                        float radius, span_list *list) {
    const floats a_x = floats_load(segments->rounded.a_x + first) - source.x;
    const floats a_y = floats_load(segments->rounded.a_y + first) - source.y;
    const floats b_x = floats_load(segments->rounded.b_x + first) - source.x;
    const floats b_y = floats_load(segments->rounded.b_y + first) - source.y;
    const floats a_length = diamond_length(a_x, a_y);
    const floats b_length = diamond_length(b_x, b_y);
    const floats nearer = floats_min(a_length, b_length);
    /* Also false for NaN, which stands for padding and for segments that are always in doubt. */
    const ints usable = (nearer >= NEAREST_END) & (nearer < radius);
    const floats a = (floats)(usable & (ints)direction_of(a_x, a_y, a_length));
    const floats b = (floats)(usable & (ints)direction_of(b_x, b_y, b_length));
    const floats low = floats_min(a, b);
    const floats high = floats_max(a, b);
    const ints wraps = high - low > SECTORS / 2.0F;
    const floats from = (floats)((wraps & (ints)high) | (~wraps & (ints)low));
    const floats to = (floats)((wraps & (ints)(low + SECTORS)) | (~wraps & (ints)high));
    const ints start = whole_part(from + (1 + SECTOR_MARGIN));
    const ints count = whole_part(to - SECTOR_MARGIN) - start;
    /* Near half a turn, it is not sure on which side the segment passes. */
    const uint32_t chosen = floats_less(floats_of(0), __builtin_convertvector(count, floats)) &
                            floats_less(to - from, floats_of(SECTORS / 2.0F - 0.25F));
    floats_pack(list->spans + list->count, (floats)(start * 256 + count), chosen);
    floats_pack(list->depths + list->count, floats_max(a_length, b_length) + DEPTH_MARGIN, chosen);
    list->count += lanes_set(chosen);
}

LANEWISE void lower_horizon(horizon *view, span_list *list) {
    floats depth[SECTORS / FLOAT_LANES];
    memcpy(depth, view->depth, sizeof depth);
    for (int32_t i = 0; i < list->count; i++) {
        const uint32_t start = (uint32_t)list->spans[i] / 256 % SECTORS;
        const uint64_t run = (UINT64_C(1) << (uint32_t)list->spans[i] % SECTORS) - 1;
        const uint64_t sectors = run << start | run >> (-start % SECTORS);
#pragma GCC unroll 16
        for (int32_t part = 0; part < SECTORS / FLOAT_LANES; part++) {
            depth[part] = floats_min_where(depth[part], floats_of(list->depths[i]),
                                           (uint32_t)(sectors >> part * FLOAT_LANES));
        }
    }
    memcpy(view->depth, depth, sizeof depth);
    list->count = 0;
}

LANEWISE void widen_horizon(horizon *view) {
    for (int32_t first = 0; first < SECTORS; first += FLOAT_LANES) {
        floats most = floats_load(view->depth + first);
        for (int32_t turn = 1; turn <= WIDENING; turn++) {
            most = floats_max(most, floats_look_up(view->depth, (ints)indices_from(first + turn)));
            most = floats_max(most, floats_look_up(view->depth, (ints)indices_from(first - turn)));
        }
        memcpy(view->wide + first, &most, sizeof most);
    }
}

/* From the hundred or so segments nearest to the source. */
LANEWISE void build_horizon(const segment_index *segments, float_point source, horizon *view) {
    const float radius = 12 * segments->spacing;
    const segment_filter filter = {
        .area = {{source.x - radius, source.y - radius}, {source.x + radius, source.y + radius}}};
    const int32_t groups = filter_boxes(&segments->boxes, &filter, 1, false, false);
    span_list list;
    list.count = 0;
    for (int32_t i = 0; i < SECTORS; i++) {
        view->depth[i] = INFINITY;
    }
    for (int32_t i = 0; i < groups; i++) {
        const int32_t group = segments->boxes.top == 0 ? i : segments->boxes.lists[1][i];
        for (int32_t lane = 0; lane < GROUP_SIZE; lane += FLOAT_LANES) {
            add_spans(segments, group * GROUP_SIZE + lane, source, radius, &list);
        }
        if (list.count > SECTORS || i + 1 == groups) {
            lower_horizon(view, &list);
        }
    }
}

/* For offsets from the source. */
LANEWISE uint32_t points_past_horizon(const horizon *view, floats x, floats y) {
    const floats length = diamond_length(x, y);
    return floats_less(floats_look_up(view->depth, whole_part(direction_of(x, y, length))), length);
}

/* Of the `alive` boxes, given as offsets whose least length is `nearest`. Within a box, the
 * direction turns from its centre's by at most 16 sectors times its half size over `nearest`. */
LANEWISE uint32_t boxes_past_horizon(const horizon *view, box_lanes boxes, floats nearest,
                                     uint32_t alive) {
    const floats size = floats_max(boxes.high_x - boxes.low_x, boxes.high_y - boxes.low_y);
    const ints narrow = (size * 8 < nearest * (WIDENING - SECTOR_MARGIN)) & (size >= 0);
    const floats x = (floats)(narrow & (ints)(boxes.low_x + boxes.high_x));
    const floats y = (floats)(narrow & (ints)(boxes.low_y + boxes.high_y));
    const ints sector = whole_part(direction_of(x, y, diamond_length(x, y)));
    return alive &
           floats_less(floats_look_up(view->wide, sector), (floats)(narrow & (ints)nearest));
}

#endif
