#include "solver/spatial/segment_index.h"

#include "solver/base/random.h"
#include "solver/geometry/predicate.h"
#include "solver/spatial/tiling.h"

#include <string.h>

/* Up to this many boxes are quicker to scan than to descend through, for single steps and for
 * looks. */
enum { FLAT_FOR_STEPS = 384, TOP_FOR_STEPS = 128, FLAT_FOR_LOOKS = 16, TOP_FOR_LOOKS = 32 };

/* Covers the rounding to single precision, relative to a segment's largest coordinate. */
#define BOX_MARGIN 0x1p-21

/* A segment in the frame's units, and a box that holds it whatever the rounding. */
typedef struct mapped_segment {
    segment line;
    box extent;
} mapped_segment;

static double largest_coordinate(box area) {
    return max_double(max_double(-area.low.x, area.high.x), max_double(-area.low.y, area.high.y));
}

/* Narrows the shares [first, last] of a segment to where one coordinate is within `limit` of zero.
 */
static void clip_axis(double from, double to, double limit, double *first, double *last) {
    if (from != to) {
        const double enters = (-limit - from) / (to - from);
        const double leaves = (limit - from) / (to - from);
        *first = max_double(*first, min_double(enters, leaves));
        *last = min_double(*last, max_double(enters, leaves));
    } else if (fabs(from) > limit) {
        *last = -1;
    }
}

static inline mapped_segment with_extent(segment line) {
    const box extent = box_around(line.a, line.b);
    return (mapped_segment){line,
                            box_padded(extent, BOX_MARGIN * largest_coordinate(extent) + 0x1p-60)};
}

/* Long segments are clipped to `limit`, which keeps the filters sharp. */
static mapped_segment clip_segment(const frame *view, double limit, segment line) {
    const box extent = box_around(line.a, line.b);
    const double size = largest_coordinate(extent);
    if (!(size * frame_slip(view) <= 0x1p21 * limit)) {
        const box everywhere = {{-limit, -limit}, {limit, limit}};
        const box reach =
            box_padded(extent, limit * BOX_MARGIN + size * frame_slip(view) * 0x1p-48);
        return (mapped_segment){{{NAN, NAN}, {NAN, NAN}},
                                isfinite(size) ? box_intersection(reach, everywhere) : everywhere};
    }
    double first = 0;
    double last = 1;
    clip_axis(line.a.x, line.b.x, limit, &first, &last);
    clip_axis(line.a.y, line.b.y, limit, &first, &last);
    if (first > last) {
        return (mapped_segment){line, EMPTY_BOX};
    }
    return with_extent((segment){first > 0 ? point_between(line.a, line.b, first) : line.a,
                                 last < 1 ? point_between(line.a, line.b, last) : line.b});
}

static inline __attribute__((always_inline)) mapped_segment
map_segment(const frame *view, double limit, segment obstacle) {
    const segment line = {frame_map(view, obstacle.a), frame_map(view, obstacle.b)};
    const bool is_short = fabs(line.a.x) <= limit && fabs(line.a.y) <= limit &&
                          fabs(line.b.x) <= limit && fabs(line.b.y) <= limit;
    return is_short ? with_extent(line) : clip_segment(view, limit, line);
}

static double clip_limit(const frame *view) {
    return 2 * max_double(largest_coordinate(view->region), 1);
}

static void place_segment(segment_index *segments, int32_t position, segment obstacle,
                          mapped_segment mapped) {
    const box extent = mapped.extent;
    const box_level *level = &segments->boxes.levels[0];
    segments->exact[position] = obstacle;
    segments->rounded.a_x[position] = (float)mapped.line.a.x;
    segments->rounded.a_y[position] = (float)mapped.line.a.y;
    segments->rounded.b_x[position] = (float)mapped.line.b.x;
    segments->rounded.b_y[position] = (float)mapped.line.b.y;
    level->low_x[position] = (float)extent.low.x;
    level->low_y[position] = (float)extent.low.y;
    level->high_x[position] = (float)extent.high.x;
    level->high_y[position] = (float)extent.high.y;
}

static bool allocate_segments(segment_index *segments, arena *memory) {
    box_level *level = &segments->boxes.levels[0];
    segments->exact = ARENA_ARRAY(memory, segment, segments->count);
    segments->rounded.a_x = box_column(segments->count, NAN, memory);
    segments->rounded.a_y = box_column(segments->count, NAN, memory);
    segments->rounded.b_x = box_column(segments->count, NAN, memory);
    segments->rounded.b_y = box_column(segments->count, NAN, memory);
    level->count = segments->count;
    level->low_x = box_column(segments->count, INFINITY, memory);
    level->low_y = box_column(segments->count, INFINITY, memory);
    level->high_x = box_column(segments->count, -INFINITY, memory);
    level->high_y = box_column(segments->count, -INFINITY, memory);
    return arena_fine(memory);
}

/* Lists the segments that meet the region, at their middles, and returns their number. */
static int32_t choose_segments(const segment_source *source, tile_item *chosen, deadline *timer) {
    const frame view = source->view;
    const double limit = clip_limit(&view);
    int32_t count = 0;
    for (int32_t i = 0; i < source->count && deadline_allows(timer, 2); i++) {
        const int32_t name = source->names != NULL ? source->names[i] : i;
        const box extent = map_segment(&view, limit, source->segments[name]).extent;
        if (boxes_overlap(extent, view.region)) {
            const float_point middle =
                narrow_point(box_clamp(view.region, point_between(extent.low, extent.high, 0.5)));
            chosen[count++] = (tile_item){{middle.x, middle.y}, name};
        }
    }
    return count;
}

/* An end that was clipped no longer lies at the joint. */
static bool ends_meet(const segment_index *segments, int32_t first, int32_t second) {
    const float_point a = rounded_end(segments, first);
    const float_point b = rounded_end(segments, second);
    return a.x == b.x && a.y == b.y &&
           same_point(segment_end(segments, first), segment_end(segments, second)) &&
           fabsf(a.x) + fabsf(a.y) < 0.75 * clip_limit(&segments->view);
}

/* Pairs the ends that meet, through a hash table of their points. */
static bool join_ends(segment_index *segments, arena *memory, deadline *timer) {
    const int32_t end_count = 2 * segments->count;
    const int64_t size = INT64_C(4) << (31 - __builtin_clz((uint32_t)end_count | 1));
    int32_t *joined = arena_filled(memory, end_count, sizeof *joined, 0xff);
    const arena_mark mark = memory->top;
    int32_t *table = arena_filled(memory, size, sizeof *table, 0xff);
    for (int32_t end = 0; table != NULL && end < end_count && deadline_allows(timer, 4); end++) {
        const point at = segment_end(segments, end);
        uint64_t bits[2];
        memcpy(bits, &(point){at.x + 0.0, at.y + 0.0}, sizeof bits);
        int64_t slot = (int64_t)(random_mix(random_mix(bits[0]) + bits[1]) & (uint64_t)(size - 1));
        while (table[slot] >= 0 && !same_point(segment_end(segments, table[slot]), at)) {
            slot = (slot + 1) & (size - 1);
        }
        const int32_t other = table[slot];
        if (other < 0) {
            table[slot] = same_point(at, segment_end(segments, end ^ 1)) ? -1 : end;
        } else if (ends_meet(segments, end, other)) {
            joined[end] = other;
            joined[other] = joined[other] < 0 ? end : joined[other];
            segments->joined = joined;
        }
    }
    arena_rewind(memory, mark);
    return table != NULL && deadline_allows(timer, 0);
}

/* A sixteenth of the smallest whole group's box. */
static float finest_detail(const box_levels *boxes) {
    const box_level *level = &boxes->levels[boxes->top > 0];
    float least = 2;
    for (int32_t i = 0; boxes->top > 0 && i < boxes->levels[0].count / GROUP_SIZE; i++) {
        least = min_float(level->high_x[i] - level->low_x[i] + (level->high_y[i] - level->low_y[i]),
                          least);
    }
    return max_float(least, 0x1p-30F) / 16;
}

bool segment_index_build(segment_index *segments, segment_source source, const kernels *vectors,
                         arena *memory, deadline *timer) {
    tile_item *chosen = ARENA_ARRAY(memory, tile_item, source.count);
    *segments =
        (segment_index){vectors, .view = source.view,
                        .count = chosen != NULL ? choose_segments(&source, chosen, timer) : 0};
    const bool for_looks = source.use == SEGMENTS_FOR_LOOKS;
    const bool tiled = source.use != SEGMENTS_FOR_FEW_STEPS &&
                       segments->count > (for_looks ? FLAT_FOR_LOOKS : FLAT_FOR_STEPS);
    const int32_t groups_on_top = for_looks ? TOP_FOR_LOOKS : TOP_FOR_STEPS;
    if (chosen == NULL || !allocate_segments(segments, memory) ||
        (tiled && !tiling_order(chosen, segments->count, groups_on_top, memory, timer))) {
        return false;
    }
    const double limit = clip_limit(&source.view);
    for (int32_t i = 0; i < segments->count && deadline_allows(timer, 2); i++) {
        const segment obstacle = source.segments[chosen[i].name];
        place_segment(segments, i, obstacle, map_segment(&source.view, limit, obstacle));
    }
    const box region = source.view.region;
    const double area = (region.high.x - region.low.x) * (region.high.y - region.low.y);
    segments->spacing = (float)sqrt(max_double(area, 0x1p-8) / 4 / (segments->count + 1));
    if (!deadline_allows(timer, 0) ||
        !box_levels_stack(&segments->boxes,
                          tiled ? min_int32(groups_on_top, segments->count - 1) : segments->count,
                          segments->count, vectors, memory)) {
        return false;
    }
    segments->finest = finest_detail(&segments->boxes);
    return !for_looks || join_ends(segments, memory, timer);
}

const int32_t *segment_index_within(const segment_index *segments, box area, int32_t *count) {
    const frame *view = &segments->view;
    const box mapped =
        box_padded(box_intersection((box){frame_map(view, area.low), frame_map(view, area.high)},
                                    view->region),
                   BOX_MARGIN);
    *count = segments->vectors->segments_within(
        segments, (float_box){narrow_point(mapped.low), narrow_point(mapped.high)}, NO_FLOAT_BOX);
    return segments->boxes.lists[0];
}

const int32_t *segment_index_along(const segment_index *segments, segment step, int32_t *count) {
    *count = segments->vectors->segments_along(segments, frame_point(&segments->view, step.a),
                                               frame_point(&segments->view, step.b));
    return segments->boxes.lists[0];
}

bool segment_index_blocks(const segment_index *segments, segment step, int32_t *suspect) {
    if (suspect != NULL && *suspect < segments->count &&
        segments_meet(step, segments->exact[*suspect])) {
        return true;
    }
    int32_t count = 0;
    const int32_t *near = segment_index_along(segments, step, &count);
    for (int32_t i = 0; i < count; i++) {
        if (segments_meet(step, segments->exact[near[i]])) {
            if (suspect != NULL) {
                *suspect = near[i];
            }
            return true;
        }
    }
    return false;
}
