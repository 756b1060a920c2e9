/* Chains of short segments close the sectors that no single piece spans. */
#ifndef LACAS_KERNELS_CHAINS_H
#define LACAS_KERNELS_CHAINS_H

#include "solver/kernels/occluders.h"

/* A sector that holds more pieces of a chain is left to a narrower window. */
enum { LONGEST_WALK = 48 };

LANEWISE float_point end_offset(const segment_index *segments, int32_t end, float_point source) {
    const float_point at = rounded_end(segments, end);
    return (float_point){at.x - source.x, at.y - source.y};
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
    const ints last = edges_of(rose, span, rose->plus_margin, rose->plus_margin).high - FIRST_EDGE;
    const sector_set open = view->open;
    const uint64_t words[] = {open[0], open[1]};
    int32_t lasts[FLOAT_LANES];
    float reached[FLOAT_LANES];
    ints_store(lasts, last & (SECTORS - 1));
    floats_store(reached, far);
    for (uint32_t rest = chosen; rest != 0; rest &= rest - 1) {
        const int32_t lane = __builtin_ctz(rest);
        if ((words[(uint32_t)lasts[lane] / 64] >> (uint32_t)lasts[lane] % 64 & 1) == 0) {
            chosen ^= UINT32_C(1) << lane;
            continue;
        }
        const bool b_leads = (int32_t)(b[lane] - a[lane]) > 0;
        reached[lane] =
            follow_chain(rose, segments, 2 * (first + lane) + b_leads, b_leads ? b[lane] : a[lane],
                         (int32_t)(end[lane] - span.high[lane]));
    }
    cover_lanes cover;
    span.high = end;
    cover_with(&cover, rose, span, floats_max(far, floats_load(reached)), span.sure);
    for (; chosen != 0; chosen &= chosen - 1) {
        close_sectors(view, &cover, __builtin_ctz(chosen));
    }
}

#endif
