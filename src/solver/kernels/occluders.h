/* What segments hide. A curve that spans a whole sector hides everything there that is farther than
 * all of the curve. Vectors do this for each segment alone; chains and long segments add more. */
#ifndef LACAS_KERNELS_OCCLUDERS_H
#define LACAS_KERNELS_OCCLUDERS_H

#include "solver/kernels/compass.h"

/* A sector that holds more pieces of a chain is left to a narrower window. */
enum { LONGEST_WALK = 48 };

typedef struct horizon {
    compass rose;
    /* By ring, the set of sectors that are hidden from there on. Once it is built, of those that
     * are not. */
    sector_set sets[RINGS];
} horizon;

/* The sectors that spans cover whole, and the first ring wholly beyond them, as offsets. */
typedef struct cover_lanes {
    int32_t first[FLOAT_LANES], last[FLOAT_LANES], ring[FLOAT_LANES];
} cover_lanes;

/* Only the `usable` lanes cover anything. */
LANEWISE void cover_with(cover_lanes *cover, const compass *rose, span_lanes span, floats far,
                         ints usable) {
    const edge_lanes inner = edges_of(rose, span, rose->plus_margin, rose->minus_margin);
    const ints first = inner.low + rose->one_edge;
    ints_store(cover->first, first << SET_SHIFT);
    ints_store(cover->last, ints_max(inner.high & usable, first) << SET_SHIFT);
    ints_store(cover->ring, ring_of(rose, far, rose->ring_beyond) << SET_SHIFT);
    /* Reading lanes back from memory is far quicker than taking them out of registers. */
    __asm__("" : "+m"(*cover));
}

LANEWISE void close_sectors(horizon *view, const cover_lanes *cover, int32_t lane) {
    *(sector_set *)((char *)view->sets + (uint32_t)cover->ring[lane]) |=
        set_at(edges, (uint32_t)cover->first[lane]) ^ set_at(edges, (uint32_t)cover->last[lane]);
}

LANEWISE float_point end_offset(const segment_index *segments, int32_t end, float_point source) {
    const segment_columns *ends = &segments->rounded;
    return (float_point){(end & 1 ? ends->b_x : ends->a_x)[end >> 1] - source.x,
                         (end & 1 ? ends->b_y : ends->a_y)[end >> 1] - source.y};
}

LANEWISE float length_of(float_point offset) {
    return fabsf(offset.x) + fabsf(offset.y);
}

/* As direction_of. */
LANEWISE uint32_t direction_to(float_point offset) {
    const float share = 3 - offset.x / length_of(offset);
    uint32_t bits = 0;
    memcpy(&bits, &share, sizeof bits);
    return offset.y < 0 ? ~(bits << 8) : bits << 8;
}

/* Follows a chain anticlockwise from the end of a segment, until it has turned by `wanted`. Returns
 * the greatest length on the way, or infinity if it ends or turns back first. */
LANEWISE float follow_chain(const compass *rose, const segment_index *segments, int32_t end,
                            uint32_t from, int32_t wanted) {
    float far = 0;
    for (int32_t steps = 0; steps < LONGEST_WALK && segments->joined[end] >= 0; steps++) {
        end = segments->joined[end] ^ 1;
        const float_point next = end_offset(segments, end, rose->source);
        const int32_t turned = (int32_t)(direction_to(next) - from) >> 1;
        if (!(length_of(next) >= rose->nearest[0]) || turned < -(1 << rose->shift) ||
            turned > HALF_TURN / 4 * 3) {
            break;
        }
        far = max_float(far, length_of(next));
        if (turned >= wanted) {
            return far;
        }
    }
    return INFINITY;
}

/* Each `chosen` segment goes on along its chain until it has covered the sector in which it ends.
 * Then no joint leaves a sector open. `a` and `b` are the directions of the segments' ends. */
HOT_LOOP void close_with_chains(horizon *view, const segment_index *segments, int32_t first,
                                uint32_t chosen, turns a, turns b, floats far) {
    const compass *rose = &view->rose;
    span_lanes span = span_between(rose, a, b);
    const turns end = ((span.high + (uint32_t)rose->margin) | ((1U << rose->shift) - 1)) + 1 +
                      (uint32_t)rose->margin;
    for (uint32_t rest = chosen; rest != 0; rest &= rest - 1) {
        const int32_t lane = __builtin_ctz(rest);
        const bool b_leads = (int32_t)(b[lane] - a[lane]) > 0;
        far[lane] = max_float(far[lane], follow_chain(rose, segments, 2 * (first + lane) + b_leads,
                                                      b_leads ? b[lane] : a[lane],
                                                      (int32_t)(end[lane] - span.high[lane])));
    }
    cover_lanes cover;
    span.high = end;
    cover_with(&cover, rose, span, far, span.sure);
    for (; chosen != 0; chosen &= chosen - 1) {
        close_sectors(view, &cover, __builtin_ctz(chosen));
    }
}

/* A long segment that passes near the source hides much that is nearer than its ends. So stretches
 * of doubling length around its nearest point count by themselves. `ends` holds offsets, with a as
 * its low corner. */
HOT_LOOP void close_with_stretches(horizon *view, box_lanes ends, uint32_t chosen, float finest) {
    const compass *rose = &view->rose;
    const floats along_x = ends.high_x - ends.low_x;
    const floats along_y = ends.high_y - ends.low_y;
    const floats foot = floats_max(floats_min(-(ends.low_x * along_x + ends.low_y * along_y) /
                                                  (along_x * along_x + along_y * along_y),
                                              floats_of(1)),
                                   floats_of(0));
    /* Points between the ends are rounded as coarsely as the ends. */
    const floats nearest = rose->nearest * (1 + 3 *
                                                    (diamond_length(ends.low_x, ends.low_y) +
                                                     diamond_length(ends.high_x, ends.high_y)) /
                                                    rose->magnitude);
    const floats gap = diamond_length(ends.low_x + foot * along_x, ends.low_y + foot * along_y);
    floats share =
        floats_max(floats_max(gap, floats_of(finest)), nearest) / diamond_length(along_x, along_y);
    for (; (chosen &= floats_less(share, floats_max(foot, 1 - foot))) != 0; share *= 2) {
        const floats first = floats_max(foot - share, floats_of(0));
        const floats last = floats_min(foot + share, floats_of(1));
        const box_lanes part = {ends.low_x + first * along_x, ends.low_y + first * along_y,
                                ends.low_x + last * along_x, ends.low_y + last * along_y};
        const floats a = diamond_length(part.low_x, part.low_y);
        const floats b = diamond_length(part.high_x, part.high_y);
        const span_lanes span = span_between(rose, direction_of(part.low_x, part.low_y, a),
                                             direction_of(part.high_x, part.high_y, b));
        cover_lanes cover;
        cover_with(&cover, rose, span, floats_max(a, b),
                   span.sure & (a >= nearest) & (b >= nearest));
        for (uint32_t rest = chosen; rest != 0; rest &= rest - 1) {
            close_sectors(view, &cover, __builtin_ctz(rest));
        }
    }
}

#endif
