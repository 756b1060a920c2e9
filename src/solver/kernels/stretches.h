/* Long segments close sectors nearer than their ends. */
#ifndef LACAS_KERNELS_STRETCHES_H
#define LACAS_KERNELS_STRETCHES_H

#include "solver/kernels/occluders.h"

LANEWISE point exact_offset(const compass *rose, const frame *view, point at) {
    const point mapped = frame_map(view, at);
    return (point){mapped.x - rose->source.x, mapped.y - rose->source.y};
}

/* Cuts the `chosen` segments that reach far beyond the rings down to their part near the source, in
 * double precision. Returns the sizes to which their rounding is proportional. */
LANEWISE floats cut_to_rings(const compass *rose, const segment_index *segments, int32_t first,
                             box_lanes *ends, uint32_t chosen) {
    floats size =
        diamond_length(ends->low_x, ends->low_y) + diamond_length(ends->high_x, ends->high_y);
    for (chosen &= floats_less(8 * rose->last_length, size); chosen != 0; chosen &= chosen - 1) {
        const int32_t lane = __builtin_ctz(chosen);
        const point a = exact_offset(rose, &segments->view, segments->exact[first + lane].a);
        const point b = exact_offset(rose, &segments->view, segments->exact[first + lane].b);
        const double length = distance(a, b);
        const double foot = -(a.x * (b.x - a.x) + a.y * (b.y - a.y)) / length / length;
        const double share = rose->last_length[0] / length;
        const point from = point_between(a, b, min_double(max_double(foot - share, 0), 1));
        const point to = point_between(a, b, min_double(max_double(foot + share, 0), 1));
        ends->low_x[lane] = (float)from.x;
        ends->low_y[lane] = (float)from.y;
        ends->high_x[lane] = (float)to.x;
        ends->high_y[lane] = (float)to.y;
        const double whole = fabs(a.x) + fabs(a.y) + fabs(b.x) + fabs(b.y);
        size[lane] = (float)(fabs(from.x) + fabs(from.y) + fabs(to.x) + fabs(to.y) +
                             0x1p-26 * frame_slip(&segments->view) * whole);
    }
    return size;
}

/* A long segment that passes near the source hides much that is nearer than its ends. So stretches
 * of doubling length around its nearest point count by themselves. `ends` holds offsets, with a as
 * its low corner. */
HOT_LOOP void close_with_stretches(horizon *view, const segment_index *segments,
                                   int32_t first_segment, box_lanes ends, uint32_t chosen) {
    const compass *rose = &view->rose;
    const floats size = cut_to_rings(rose, segments, first_segment, &ends, chosen);
    const floats along_x = ends.high_x - ends.low_x;
    const floats along_y = ends.high_y - ends.low_y;
    const floats foot = floats_max(floats_min(-(ends.low_x * along_x + ends.low_y * along_y) /
                                                  (along_x * along_x + along_y * along_y),
                                              floats_of(1)),
                                   floats_of(0));
    /* Points between the ends are rounded as coarsely as the ends. */
    const floats nearest = rose->nearest * (1 + 3 * size / rose->magnitude);
    const floats gap = diamond_length(ends.low_x + foot * along_x, ends.low_y + foot * along_y);
    floats share = floats_max(floats_max(gap, floats_of(segments->finest)), nearest) /
                   diamond_length(along_x, along_y);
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
