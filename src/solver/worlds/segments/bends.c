#include "solver/worlds/segments/bends.h"

#include "solver/worlds/segments/region.h"
#include "solver/worlds/segments/weighted_search.h"

/* In spacings of the locations. It takes in about twenty at each bend. */
#define BEND_RADIUS 2.5

/* A limit on the work at a crowded bend. */
enum { MOST_PER_BEND = 128 };

/* A bend is listed in the squares around it, which are as wide as the radius. Most slots stay
 * empty. */
enum { SQUARES_PER_BEND = 9, SLOTS_PER_BEND = 256, NO_ENTRY = -1 };

typedef struct bend {
    point at;
    int32_t room;
} bend;

/* A hash table from squares to the bends that may reach into them. */
typedef struct bend_table {
    bend *bends;
    int32_t *heads, *links; /* entries count SQUARES_PER_BEND to a bend */
    uint64_t mask;
    int32_t count;
    double radius, inverse_radius;
    point origin;
} bend_table;

static inline uint64_t square_along(const bend_table *near, double offset) {
    return (uint64_t)(int64_t)min_double(offset * near->inverse_radius, 0x1p40);
}

static inline int32_t *head_of(const bend_table *near, point at, uint64_t right, uint64_t up) {
    const uint64_t column = square_along(near, at.x - near->origin.x) + right;
    const uint64_t row = square_along(near, at.y - near->origin.y) + up;
    return &near->heads[(row * UINT64_C(0x9e3779b1) + column) & near->mask];
}

static void add_bend(bend_table *near, point at) {
    for (int32_t i = 0; i < SQUARES_PER_BEND; i++) {
        int32_t *head = head_of(near, at, (uint64_t)(i % 3 - 1), (uint64_t)(i / 3 - 1));
        near->links[near->count * SQUARES_PER_BEND + i] = *head;
        *head = near->count * SQUARES_PER_BEND + i;
    }
    near->bends[near->count++] = (bend){at, MOST_PER_BEND};
}

static bool fill_table(bend_table *near, const corridor *taut, arena *memory) {
    const site *corners = taut->backward.corners.sites;
    const int32_t first = corners[taut->start_site].parent;
    int64_t count = 0;
    for (int32_t next = first; next != NO_PARENT; next = corners[next].parent) {
        count++;
    }
    const int64_t slots = (int64_t)SLOTS_PER_BEND << (63 - __builtin_clzll((uint64_t)count | 1));
    near->mask = (uint64_t)slots - 1;
    near->bends = ARENA_ARRAY(memory, bend, count);
    near->links = ARENA_ARRAY(memory, int32_t, count * SQUARES_PER_BEND);
    near->heads = arena_filled(memory, slots, sizeof *near->heads, 0xff);
    for (int32_t next = first; next != NO_PARENT && arena_fine(memory);
         next = corners[next].parent) {
        add_bend(near, corners[next].at);
    }
    return arena_fine(memory);
}

static inline bool takes(const bend_table *near, point at) {
    bool taken = false;
    for (int32_t entry = *head_of(near, at, 0, 0); entry != NO_ENTRY; entry = near->links[entry]) {
        bend *own = &near->bends[entry / SQUARES_PER_BEND];
        const bool fits =
            distance_squared(at, own->at) < near->radius * near->radius && own->room > 0;
        own->room -= fits;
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
static int32_t choose_locations(search *task, const frame *view, bend_table near, double bound,
                                tile_item *chosen) {
    const point *points = task->points;
    int32_t count = 0;
    chosen[count++] = item_of(task, view, task->start);
    chosen[count++] = item_of(task, view, task->goal);
    for (int32_t first = 0; first < task->count && search_work(task, DEADLINE_PERIOD);
         first += DEADLINE_PERIOD) {
        for (int32_t i = first, end = min_int32(first + DEADLINE_PERIOD, task->count); i < end;
             i++) {
            if (takes(&near, points[i]) && i != task->start && i != task->goal &&
                distance(points[task->start], points[i]) + search_to_goal(task, points[i]) <
                    bound) {
                chosen[count++] = item_of(task, view, i);
            }
        }
    }
    return count;
}

static bool every_bend_has_locations(const bend_table *near) {
    bool every = true;
    for (int32_t i = 0; i < near->count; i++) {
        every &= near->bends[i].room < MOST_PER_BEND;
    }
    return every;
}

bool search_near_bends(const corridor *taut, double bound) {
    search *task = taut->backward.corners.task;
    const segment_index *segments = taut->backward.corners.segments;
    const double radius = BEND_RADIUS * world_spacing(task);
    const arena_mark mark = task->scratch->top;
    bend_table near = {
        .radius = radius, .inverse_radius = 1 / radius, .origin = task->world->bounds.low};
    if (!(radius > 0) || !fill_table(&near, taut, task->scratch)) {
        return true;
    }
    tile_item *chosen = ARENA_ARRAY(
        task->scratch, tile_item, min_int64((int64_t)near.count * MOST_PER_BEND, task->count) + 2);
    const int32_t count =
        chosen != NULL ? choose_locations(task, &segments->view, near, bound, chosen) : 0;
    site_set locations;
    if (count > 0 && site_set_of_locations(&locations, task, segments, chosen, count,
                                           task->points[task->goal], bound)) {
        weighted_search(&locations, 1);
    }
    const bool is_even = every_bend_has_locations(&near);
    arena_rewind(task->scratch, mark);
    return is_even;
}
