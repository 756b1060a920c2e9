#include "solver/spatial/segment_index.h"

#include "solver/geometry/predicate.h"
#include "solver/kernels/kernels.h"

/* Up to this many boxes are quicker to scan than to descend through. */
enum { FLAT_WALLS = 384, TOP_BOXES = 128 };

#define WALL_BOX ((box){{-2, -2}, {2, 2}})

/* Narrows the shares [first, last] of a wall to where one coordinate lies in WALL_BOX. */
static void clip_axis(double from, double to, double *first, double *last) {
    if (from != to) {
        const double enters = (WALL_BOX.low.x - from) / (to - from);
        const double leaves = (WALL_BOX.high.x - from) / (to - from);
        *first = max_double(*first, min_double(enters, leaves));
        *last = min_double(*last, max_double(enters, leaves));
    } else if (fabs(from) > WALL_BOX.high.x) {
        *last = -1;
    }
}

/* A wall in the frame's units, and a box that holds it whatever the rounding. */
typedef struct mapped_wall {
    segment line;
    box extent;
} mapped_wall;

/* Covers the rounding to single precision, of a wall and of a point on it. */
#define BOX_MARGIN 0x1p-21

static box padded(box area, double margin) {
    return (box){{area.low.x - margin, area.low.y - margin},
                 {area.high.x + margin, area.high.y + margin}};
}

/* Long walls are clipped, which keeps the filters sharp. */
static mapped_wall map_wall(const frame *view, segment wall) {
    segment line = {frame_map(view, wall.a), frame_map(view, wall.b)};
    const box extent = box_around(line.a, line.b);
    const double size = max_double(max_double(-extent.low.x, extent.high.x),
                                   max_double(-extent.low.y, extent.high.y));
    if (size > 0x1p22) {
        const box reach = padded(extent, BOX_MARGIN + size * 0x1p-48);
        return (mapped_wall){{{NAN, NAN}, {NAN, NAN}}, box_intersection(reach, WALL_BOX)};
    }
    if (size > WALL_BOX.high.x) {
        double first = 0;
        double last = 1;
        clip_axis(line.a.x, line.b.x, &first, &last);
        clip_axis(line.a.y, line.b.y, &first, &last);
        if (first > last) {
            return (mapped_wall){line, EMPTY_BOX};
        }
        line = (segment){point_between(line.a, line.b, first), point_between(line.a, line.b, last)};
    }
    return (mapped_wall){line, padded(box_around(line.a, line.b), BOX_MARGIN)};
}

static void place_wall(wall_index *walls, int32_t position, segment wall,
                       const mapped_wall *mapped) {
    const box extent = mapped->extent;
    const box_level *level = &walls->boxes.levels[0];
    walls->exact[position] = wall;
    walls->rounded.a_x[position] = (float)mapped->line.a.x;
    walls->rounded.a_y[position] = (float)mapped->line.a.y;
    walls->rounded.b_x[position] = (float)mapped->line.b.x;
    walls->rounded.b_y[position] = (float)mapped->line.b.y;
    level->low_x[position] = (float)extent.low.x;
    level->low_y[position] = (float)extent.low.y;
    level->high_x[position] = (float)extent.high.x;
    level->high_y[position] = (float)extent.high.y;
    const double length = extent.high.x - extent.low.x + (extent.high.y - extent.low.y);
    walls->longest = (float)max_double(walls->longest, length);
}

/* An order of the walls in which those of a group lie close together. NULL on failure. */
static const int32_t *order_in_space(const wall_index *walls, const mapped_wall *mapped,
                                     arena *memory, watch *timer) {
    point *middles = ARENA_ARRAY(memory, point, walls->count);
    for (int32_t i = 0; middles != NULL && i < walls->count; i++) {
        const box extent = mapped[i].extent;
        middles[i] = box_clamp(walls->view.region, point_between(extent.low, extent.high, 0.5));
    }
    kd_tree tree;
    const bool built =
        middles != NULL && kd_tree_build(&tree, middles, walls->count, walls->view.region,
                                         walls->vectors, memory, timer);
    return built ? tree.points.indices : NULL;
}

static bool allocate_walls(wall_index *walls, arena *memory) {
    box_level *level = &walls->boxes.levels[0];
    walls->exact = ARENA_ARRAY(memory, segment, walls->count);
    walls->rounded.a_x = box_column(walls->count, NAN, memory);
    walls->rounded.a_y = box_column(walls->count, NAN, memory);
    walls->rounded.b_x = box_column(walls->count, NAN, memory);
    walls->rounded.b_y = box_column(walls->count, NAN, memory);
    level->count = walls->count;
    level->low_x = box_column(walls->count, INFINITY, memory);
    level->low_y = box_column(walls->count, INFINITY, memory);
    level->high_x = box_column(walls->count, -INFINITY, memory);
    level->high_y = box_column(walls->count, -INFINITY, memory);
    return arena_fine(memory);
}

/* Maps the walls that meet the region, and lists their numbers in `chosen`. */
static bool choose_walls(wall_index *walls, wall_source source, mapped_wall *mapped,
                         int32_t *chosen, watch *timer) {
    int32_t count = 0;
    for (int32_t i = 0; i < source.count && watch_allows(timer, 2); i++) {
        mapped[count] = map_wall(&source.view, source.segments[i]);
        chosen[count] = i;
        count += boxes_overlap(mapped[count].extent, source.view.region);
    }
    walls->count = count;
    return watch_allows(timer, 0);
}

bool wall_index_build(wall_index *walls, wall_source source, const kernels *vectors, arena *memory,
                      watch *timer) {
    *walls = (wall_index){vectors, .view = source.view};
    mapped_wall *mapped = ARENA_ARRAY(memory, mapped_wall, source.count);
    int32_t *chosen = ARENA_ARRAY(memory, int32_t, source.count);
    if (!arena_fine(memory) || !choose_walls(walls, source, mapped, chosen, timer) ||
        !allocate_walls(walls, memory)) {
        return false;
    }
    const bool sorted = source.many_questions && walls->count > FLAT_WALLS;
    const int32_t *order = sorted ? order_in_space(walls, mapped, memory, timer) : NULL;
    for (int32_t i = 0; i < walls->count; i++) {
        if (!watch_allows(timer, 2) || !arena_fine(memory)) {
            return false;
        }
        const int32_t next = order != NULL ? order[i] : i;
        place_wall(walls, i, source.segments[chosen[next]], &mapped[next]);
    }
    const box region = source.view.region;
    const double area = (region.high.x - region.low.x) * (region.high.y - region.low.y);
    walls->spacing = (float)sqrt(max_double(area, 0x1p-8) / 4 / (walls->count + 1));
    return box_levels_stack(&walls->boxes, sorted ? TOP_BOXES : walls->count, walls->count, vectors,
                            memory);
}

const int32_t *wall_index_along(const wall_index *walls, segment step, int32_t *count) {
    *count = walls->vectors->walls_along(walls, frame_point(&walls->view, step.a),
                                         frame_point(&walls->view, step.b));
    return walls->boxes.lists[0];
}

bool wall_index_blocks(const wall_index *walls, segment step, int32_t *suspect) {
    if (suspect != NULL && *suspect < walls->count && segments_meet(step, walls->exact[*suspect])) {
        return true;
    }
    int32_t count = 0;
    const int32_t *near = wall_index_along(walls, step, &count);
    for (int32_t i = 0; i < count; i++) {
        if (segments_meet(step, walls->exact[near[i]])) {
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
