#include "solver/worlds/segments/bends.h"

#include "solver/worlds/segments/region.h"
#include "solver/worlds/segments/weighted_search.h"

/* In spacings of the locations. It takes in about twenty at each bend. */
#define BEND_RADIUS 2.5

/* Limits on the work, for long paths and for crowded bends. */
enum { MOST_BENDS = 64, MOST_PER_BEND = 128 };

/* Squares as wide as the radius, on a grid that wraps around, with a bit for those near a bend. */
enum { STENCIL_SIDE = 64 };

typedef struct stencil {
    point bends[MOST_BENDS];
    int32_t room[MOST_BENDS];
    int32_t count;
    double radius;
    point origin;
    uint64_t rows[STENCIL_SIDE];
} stencil;

static inline uint64_t square_along(double offset, double inverse_radius) {
    return (uint64_t)(int64_t)min_double(offset * inverse_radius, 0x1p40);
}

static void add_bend(stencil *near, point at) {
    const uint64_t column = square_along(at.x - near->origin.x, 1 / near->radius);
    const uint64_t row = square_along(at.y - near->origin.y, 1 / near->radius);
    for (uint64_t i = 0; i < 9; i++) {
        near->rows[(row + i / 3 - 1) % STENCIL_SIDE] |= UINT64_C(1)
                                                        << (column + i % 3 - 1) % STENCIL_SIDE;
    }
    near->room[near->count] = MOST_PER_BEND;
    near->bends[near->count++] = at;
}

/* False if there are too many. */
static bool add_bends(stencil *near, const corridor *taut) {
    const site *corners = taut->backward.corners.sites;
    int32_t bend = corners[taut->start_site].parent;
    for (; bend != NO_PARENT && near->count < MOST_BENDS; bend = corners[bend].parent) {
        add_bend(near, corners[bend].at);
    }
    return bend == NO_PARENT;
}

static bool takes(stencil *near, point at) {
    bool taken = false;
    for (int32_t i = 0; i < near->count; i++) {
        const bool fits =
            distance_squared(at, near->bends[i]) < near->radius * near->radius && near->room[i] > 0;
        near->room[i] -= fits;
        taken |= fits;
    }
    return taken;
}

static tile_item item_of(const search *task, const frame *view, int32_t name) {
    const float_point at = frame_point(view, task->points[name]);
    return (tile_item){{at.x, at.y}, name};
}

/* The start, the goal, and those near a bend that may lie on a path under the bound. Returns their
 * number. */
static int32_t choose_locations(search *task, const frame *view, stencil *near, double bound,
                                tile_item *chosen) {
    const point *points = task->points;
    const point origin = near->origin;
    const double inverse = 1 / near->radius;
    int32_t count = 0;
    chosen[count++] = item_of(task, view, task->start);
    chosen[count++] = item_of(task, view, task->goal);
    for (int32_t first = 0; first < task->count && search_work(task, DEADLINE_PERIOD);
         first += DEADLINE_PERIOD) {
        for (int32_t i = first, end = min_int32(first + DEADLINE_PERIOD, task->count); i < end;
             i++) {
            const uint64_t row =
                near->rows[square_along(points[i].y - origin.y, inverse) % STENCIL_SIDE];
            if ((row >> square_along(points[i].x - origin.x, inverse) % STENCIL_SIDE & 1) != 0 &&
                i != task->start && i != task->goal && takes(near, points[i]) &&
                distance(points[task->start], points[i]) + search_to_goal(task, points[i]) <
                    bound) {
                chosen[count++] = item_of(task, view, i);
            }
        }
    }
    return count;
}

static bool every_bend_has_locations(const stencil *near) {
    bool every = true;
    for (int32_t i = 0; i < near->count; i++) {
        every &= near->room[i] < MOST_PER_BEND;
    }
    return every;
}

bool search_near_bends(const corridor *taut, double bound) {
    search *task = taut->backward.corners.task;
    const segment_index *segments = taut->backward.corners.segments;
    stencil near = {.radius = BEND_RADIUS * world_spacing(task), .origin = task->world->bounds.low};
    if (!(near.radius > 0) || !add_bends(&near, taut)) {
        return true;
    }
    const arena_mark mark = task->scratch->top;
    tile_item *chosen = ARENA_ARRAY(task->scratch, tile_item, near.count * MOST_PER_BEND + 2);
    site_set locations;
    if (chosen != NULL &&
        site_set_of_locations(&locations, task, segments, chosen,
                              choose_locations(task, &segments->view, &near, bound, chosen),
                              task->points[task->goal], bound)) {
        weighted_search(&locations, 1);
    }
    arena_rewind(task->scratch, mark);
    return every_bend_has_locations(&near);
}
