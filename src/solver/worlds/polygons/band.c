#include "solver/worlds/polygons/band.h"

#include "solver/network/guided_search.h"
#include "solver/network/mesh_network.h"
#include "solver/worlds/polygons/shapes.h"

/* For a band with this share of the vertices, the whole mesh costs little more, and is kept. */
#define LARGEST_SHARE 0.6

/* The half width at first, in sides of the shapes on the line, and its growth after a miss. */
#define FIRST_WIDTH 0.75
#define LEAST_GROWTH 1.5

#define WHOLE_PLANE ((box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}})

typedef struct band {
    point start;
    point along; /* a unit vector */
    box span;
    double half_width;
} band;

static void *measure_shapes(search *task, arena *memory) {
    const lacas_world *world = &task->world->description;
    box *boxes = ARENA_ARRAY(memory, box, shape_count(world));
    for (int32_t i = 0, count = 0; boxes != NULL && i < shape_count(world); i++) {
        const point *vertices = shape_vertices(world, i, &count);
        boxes[i] = shape_is_unbounded(world, i) ? WHOLE_PLANE : EMPTY_BOX;
        for (int32_t k = 0; k < count; k++) {
            boxes[i] = box_union(boxes[i], (box){vertices[k], vertices[k]});
        }
        if (!search_work(task, 1 + count / 2)) {
            return NULL;
        }
    }
    return boxes;
}

/* The half width at which a band first meets a box. */
static inline double width_to_meet(const band *strip, box area) {
    const box span = strip->span;
    const double beyond =
        max_double(max_double(area.low.x - span.high.x, span.low.x - area.high.x),
                   max_double(area.low.y - span.high.y, span.low.y - area.high.y));
    const point middle = point_between(area.low, area.high, 0.5);
    const double aside = fabs(strip->along.x * (middle.y - strip->start.y) -
                              strip->along.y * (middle.x - strip->start.x)) -
                         0.5 * (fabs(strip->along.x) * (area.high.y - area.low.y) +
                                fabs(strip->along.y) * (area.high.x - area.low.x));
    /* That is NaN for an infinite box. */
    return max_double(aside, beyond);
}

/* Just wide enough for rounding not to matter. */
static band band_along(point start, point goal) {
    const double length = distance(start, goal);
    const point along = {(goal.x - start.x) / length, (goal.y - start.y) / length};
    return (band){start, length > 0 ? along : (point){1, 0}, box_around(start, goal),
                  0x1p-40 * (length + fabs(start.x) + fabs(start.y))};
}

/* A large box rounds coarsely. */
static inline bool band_meets(const band *strip, box area) {
    return width_to_meet(strip, area) <= strip->half_width + 0x1p-40 * box_longer_side(area);
}

/* Wide enough for the usual detour round the shapes on the line. */
static band first_band(const search *task, const box *boxes, int32_t count) {
    band strip = band_along(task->points[task->start], task->points[task->goal]);
    double sides = 0;
    int32_t met = 0;
    for (int32_t i = 0; i < count; i++) {
        const double side = box_longer_side(boxes[i]);
        const bool meets = width_to_meet(&strip, boxes[i]) <= 0 && side < INFINITY;
        sides += meets ? side : 0;
        met += meets;
    }
    strip.half_width += FIRST_WIDTH * sides / max_int32(met, 1);
    return strip;
}

/* False if they are too many to be worth choosing. */
static bool choose_shapes(search *task, const box *boxes, const band *strip, shape_list *chosen) {
    const lacas_world *world = &task->world->description;
    int32_t *shapes = ARENA_ARRAY(task->scratch, int32_t, shape_count(world));
    int64_t vertices = 0;
    *chosen = (shape_list){shapes, 0};
    for (int32_t i = 0, count = 0; shapes != NULL && i < shape_count(world); i++) {
        if (band_meets(strip, boxes[i])) {
            (void)shape_vertices(world, i, &count);
            vertices += count;
            shapes[chosen->count++] = i;
        }
    }
    return search_work(task, shape_count(world)) &&
           (double)vertices <
               LARGEST_SHARE * (double)(world->vertex_count + 2 * world->segment_count);
}

/* The half width of a band that holds the draft, with a margin for rounding. */
static double width_of_draft(const record *log, const band *strip) {
    const waypoint *draft = log->draft.data;
    double width = 0;
    for (size_t i = 0; i < log->draft.size / sizeof(waypoint); i++) {
        width = max_double(width, width_to_meet(strip, (box){draft[i].at, draft[i].at}));
    }
    return width * (1 + 0x1p-10);
}

/* Whether the draft, which keeps within `width`, is clear of the shapes that were left out. */
static bool is_clear_of_others(search *task, const box *boxes, const band *strip, double width) {
    const waypoint *draft = task->log->draft.data;
    const int64_t steps = (int64_t)(task->log->draft.size / sizeof(waypoint)) - 1;
    band wider = *strip;
    wider.half_width += width;
    for (int32_t i = 0; i < shape_count(&task->world->description); i++) {
        if (!band_meets(&wider, boxes[i]) || band_meets(strip, boxes[i])) {
            continue;
        }
        for (int64_t k = 0; k < steps; k++) {
            if (boxes_overlap(boxes[i], box_around(draft[k].at, draft[k + 1].at))) {
                const band step = band_along(draft[k].at, draft[k + 1].at);
                if (band_meets(&step, boxes[i])) {
                    return false;
                }
            }
        }
        if (!search_work(task, steps)) {
            return false;
        }
    }
    return true;
}

/* Gives each bend of the draft the first location there. False if one has none. */
static bool locate_bends(search *task) {
    waypoint *draft = task->log->draft.data;
    const int64_t length = (int64_t)(task->log->draft.size / sizeof(waypoint));
    network bends = {.nodes = ARENA_ARRAY(task->scratch, network_node, length),
                     .count = (int32_t)length};
    for (int64_t i = 0; bends.nodes != NULL && i < length; i++) {
        bends.nodes[i].at = draft[i].at;
    }
    if (bends.nodes == NULL || !network_find_locations(&bends, task, task->scratch) ||
        bends.locations == NULL) {
        return false;
    }
    for (int64_t i = 1; i < length - 1; i++) {
        draft[i].location = bends.locations[i];
    }
    return true;
}

/* True if that settles the query. Otherwise it leaves the path among these shapes as the draft. */
static bool search_among(search *task, shape_list chosen, const band *strip) {
    const mesh *net =
        shapes_mesh(task, chosen, (mesh_request){.reach = strip->span}, task->scratch);
    task->oracle.index = net;
    if (net == NULL || search_has_blocked_end(task) || search_straight_line(task)) {
        return true;
    }
    const network *graph = network_of_mesh_corners(net, task->scratch);
    guided_search space;
    if (graph != NULL && guided_search_create(&space, graph, task, task->scratch)) {
        guided_search_draft(&space, task);
    }
    return task->log->draft.size == 0 || search_halted(task);
}

bool prove_in_band(search *task) {
    const world_store *store = task->world->store;
    if (!plan_is_for_few(&store->plan)) {
        return false;
    }
    const box *boxes = search_share(task, PART_PROOF, measure_shapes);
    if (boxes == NULL) {
        return false;
    }
    const arena_mark mark = task->scratch->top;
    band strip = first_band(task, boxes, shape_count(&task->world->description));
    bool is_settled = false;
    for (shape_list chosen; !is_settled && choose_shapes(task, boxes, &strip, &chosen);) {
        is_settled = search_among(task, chosen, &strip);
        const double needed = width_of_draft(task->log, &strip);
        if (!is_settled && is_clear_of_others(task, boxes, &strip, needed)) {
            is_settled = locate_bends(task);
            if (is_settled) {
                search_offer(task);
            }
            break;
        }
        strip.half_width = max_double(needed, LEAST_GROWTH * strip.half_width);
        task->log->draft.size = 0;
        arena_rewind(task->scratch, mark);
    }
    task->log->draft.size = 0;
    arena_rewind(task->scratch, mark);
    return is_settled;
}
