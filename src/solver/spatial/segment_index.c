#include "solver/spatial/segment_index.h"

#include "solver/geometry/predicate.h"
#include "solver/spatial/kd_tree.h"

/* Up to this many boxes are quicker to scan than to descend through. */
enum { FLAT_SEGMENTS = 384, TOP_BOXES = 128 };

#define CLIP_BOX ((box){{-2, -2}, {2, 2}})

/* Narrows the shares [first, last] of a segment to where one coordinate lies in CLIP_BOX. */
static void clip_axis(double from, double to, double *first, double *last) {
    if (from != to) {
        const double enters = (CLIP_BOX.low.x - from) / (to - from);
        const double leaves = (CLIP_BOX.high.x - from) / (to - from);
        *first = max_double(*first, min_double(enters, leaves));
        *last = min_double(*last, max_double(enters, leaves));
    } else if (fabs(from) > CLIP_BOX.high.x) {
        *last = -1;
    }
}

/* A segment in the frame's units, and a box that holds it whatever the rounding. */
typedef struct mapped_segment {
    segment line;
    box extent;
} mapped_segment;

/* Covers the rounding to single precision, of a segment and of a point on it. */
#define BOX_MARGIN 0x1p-21

static box padded(box area, double margin) {
    return (box){{area.low.x - margin, area.low.y - margin},
                 {area.high.x + margin, area.high.y + margin}};
}

/* Long segments are clipped, which keeps the filters sharp. */
static mapped_segment map_segment(const frame *view, segment obstacle) {
    segment line = {frame_map(view, obstacle.a), frame_map(view, obstacle.b)};
    const box extent = box_around(line.a, line.b);
    const double size = max_double(max_double(-extent.low.x, extent.high.x),
                                   max_double(-extent.low.y, extent.high.y));
    if (size > 0x1p22) {
        const box reach = padded(extent, BOX_MARGIN + size * 0x1p-48);
        return (mapped_segment){{{NAN, NAN}, {NAN, NAN}}, box_intersection(reach, CLIP_BOX)};
    }
    if (size > CLIP_BOX.high.x) {
        double first = 0;
        double last = 1;
        clip_axis(line.a.x, line.b.x, &first, &last);
        clip_axis(line.a.y, line.b.y, &first, &last);
        if (first > last) {
            return (mapped_segment){line, EMPTY_BOX};
        }
        line = (segment){point_between(line.a, line.b, first), point_between(line.a, line.b, last)};
    }
    return (mapped_segment){line, padded(box_around(line.a, line.b), BOX_MARGIN)};
}

static void place_segment(segment_index *segments, int32_t position, segment obstacle,
                          const mapped_segment *mapped) {
    const box extent = mapped->extent;
    const box_level *level = &segments->boxes.levels[0];
    segments->exact[position] = obstacle;
    segments->rounded.a_x[position] = (float)mapped->line.a.x;
    segments->rounded.a_y[position] = (float)mapped->line.a.y;
    segments->rounded.b_x[position] = (float)mapped->line.b.x;
    segments->rounded.b_y[position] = (float)mapped->line.b.y;
    level->low_x[position] = (float)extent.low.x;
    level->low_y[position] = (float)extent.low.y;
    level->high_x[position] = (float)extent.high.x;
    level->high_y[position] = (float)extent.high.y;
    const double length = extent.high.x - extent.low.x + (extent.high.y - extent.low.y);
    segments->longest = (float)max_double(segments->longest, length);
}

/* An order of the segments in which those of a group lie close together. NULL on failure. */
static const int32_t *order_in_space(const segment_index *segments, const mapped_segment *mapped,
                                     arena *memory, deadline *timer) {
    point *middles = ARENA_ARRAY(memory, point, segments->count);
    for (int32_t i = 0; middles != NULL && i < segments->count; i++) {
        const box extent = mapped[i].extent;
        middles[i] = box_clamp(segments->view.region, point_between(extent.low, extent.high, 0.5));
    }
    kd_tree tree;
    const bool built =
        middles != NULL && kd_tree_build(&tree, middles, segments->count, segments->view.region,
                                         segments->vectors, memory, timer);
    return built ? tree.points.indices : NULL;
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

/* Maps the segments that meet the region, and lists their numbers in `chosen`. */
static bool choose_segments(segment_index *segments, segment_source source, mapped_segment *mapped,
                            int32_t *chosen, deadline *timer) {
    int32_t count = 0;
    for (int32_t i = 0; i < source.count && deadline_allows(timer, 2); i++) {
        mapped[count] = map_segment(&source.view, source.segments[i]);
        chosen[count] = i;
        count += boxes_overlap(mapped[count].extent, source.view.region);
    }
    segments->count = count;
    return deadline_allows(timer, 0);
}

bool segment_index_build(segment_index *segments, segment_source source, const kernels *vectors,
                         arena *memory, deadline *timer) {
    *segments = (segment_index){vectors, .view = source.view};
    mapped_segment *mapped = ARENA_ARRAY(memory, mapped_segment, source.count);
    int32_t *chosen = ARENA_ARRAY(memory, int32_t, source.count);
    if (!arena_fine(memory) || !choose_segments(segments, source, mapped, chosen, timer) ||
        !allocate_segments(segments, memory)) {
        return false;
    }
    const bool sorted = source.many_questions && segments->count > FLAT_SEGMENTS;
    const int32_t *order = sorted ? order_in_space(segments, mapped, memory, timer) : NULL;
    for (int32_t i = 0; i < segments->count; i++) {
        if (!deadline_allows(timer, 2) || !arena_fine(memory)) {
            return false;
        }
        const int32_t next = order != NULL ? order[i] : i;
        place_segment(segments, i, source.segments[chosen[next]], &mapped[next]);
    }
    const box region = source.view.region;
    const double area = (region.high.x - region.low.x) * (region.high.y - region.low.y);
    segments->spacing = (float)sqrt(max_double(area, 0x1p-8) / 4 / (segments->count + 1));
    return box_levels_stack(&segments->boxes, sorted ? TOP_BOXES : segments->count, segments->count,
                            vectors, memory);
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

bool fan_targets_create(fan_targets *targets, int32_t capacity, arena *memory) {
    const int64_t padded = (int64_t)capacity + 2 * VECTOR_SLACK;
    targets->x = ARENA_ARRAY(memory, float, padded);
    targets->y = ARENA_ARRAY(memory, float, padded);
    targets->items = ARENA_ARRAY(memory, int32_t, padded);
    targets->count = 0;
    return arena_fine(memory);
}
