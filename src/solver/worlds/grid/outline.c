#include "solver/worlds/grid/outline.h"

#include "solver/mesh/build.h"
#include "solver/worlds/grid/cells.h"

/* Without arrays, it only counts. */
typedef struct tracing {
    point *points;
    fence *fences;
    int32_t *above; /* by column: the last vertex in it */
    int64_t point_count, fence_count;
} tracing;

/* Whether the outline does anything but pass straight through. */
static bool is_turn(uint32_t around) {
    return around != 0 && around != 15 && around != 3 && around != 12 && around != 5 &&
           around != 10;
}

static void add_fence(tracing *trace, int32_t from) {
    if (trace->fences != NULL) {
        trace->fences[trace->fence_count] = (fence){from, (int32_t)trace->point_count, 0};
    }
    trace->fence_count++;
}

static void trace_row(tracing *trace, const grid *map, int32_t y) {
    uint32_t around = 15;
    for (int32_t x = 0; x <= map->width; x++) {
        around = grid_around_next(map, x, y, around);
        if (!is_turn(around)) {
            continue;
        }
        if (((around ^ around >> 2) & 1) != 0) {
            add_fence(trace, (int32_t)trace->point_count - 1);
        }
        if (((around ^ around >> 1) & 1) != 0) {
            add_fence(trace, trace->above[x]);
        }
        if (trace->points != NULL) {
            trace->points[trace->point_count] = (point){x, y};
        }
        trace->above[x] = (int32_t)trace->point_count++;
    }
}

static bool trace_grid(tracing *trace, search *task) {
    const grid map = grid_of(&task->world->description);
    for (int32_t y = 0; y <= map.height && search_work(task, map.width + 1); y++) {
        trace_row(trace, &map, y);
    }
    return !search_halted(task);
}

static void *build_mesh(search *task, arena *memory) {
    static const uint8_t is_unbounded = 1;
    arena *scratch = task->scratch;
    tracing size = {.above = arena_filled(scratch, task->world->description.grid_width + 1,
                                          sizeof(int32_t), 0)};
    if (!trace_grid(&size, task)) {
        return NULL;
    }
    tracing trace = {ARENA_ARRAY(scratch, point, size.point_count),
                     ARENA_ARRAY(scratch, fence, size.fence_count), size.above, 0, 0};
    if (!trace_grid(&trace, task)) {
        return NULL;
    }
    const outline obstacles = {trace.points,  (int32_t)trace.point_count,
                               trace.fences,  (int32_t)trace.fence_count,
                               &is_unbounded, 1};
    const mesh_request request = {obstacles, task->world->bounds, true};
    return mesh_build(&request, memory, scratch, &task->timer);
}

const mesh *grid_open_mesh(search *task) {
    return search_share(task, PART_MESH, build_mesh);
}
