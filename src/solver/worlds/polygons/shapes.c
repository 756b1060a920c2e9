#include "solver/worlds/polygons/shapes.h"

#include <string.h>

const point *shape_vertices(const lacas_world *world, int32_t shape, int32_t *count) {
    if (shape >= world->polygon_count) {
        *count = 2;
        return (const point *)world->segments + 2 * (shape - world->polygon_count);
    }
    const int64_t *rings = world->polygon_offsets + shape;
    *count = rings[0] == rings[1]
                 ? 0
                 : (int32_t)(world->ring_offsets[rings[1]] - world->ring_offsets[rings[0]]);
    return *count == 0 ? NULL : (const point *)world->vertices + world->ring_offsets[rings[0]];
}

bool shape_is_unbounded(const lacas_world *world, int32_t shape) {
    bool is_unbounded = false;
    if (shape < world->polygon_count) {
        for (int64_t i = world->polygon_offsets[shape]; i < world->polygon_offsets[shape + 1];
             i++) {
            is_unbounded ^= world->ring_offsets[i] == world->ring_offsets[i + 1];
        }
    }
    return is_unbounded;
}

typedef struct outline_draft {
    point *points;
    fence *fences;
    int32_t point_count, fence_count;
} outline_draft;

/* A vertex without a fence would hide from a look what is straight behind it. */
static void add_ring(outline_draft *draft, const point *vertices, int32_t count, int32_t owner) {
    const int32_t first = draft->point_count;
    while (count > 0 && same_point(vertices[0], vertices[count - 1])) {
        count--;
    }
    memcpy(draft->points + first, vertices, (size_t)count * sizeof(point));
    draft->point_count += count;
    for (int32_t i = owner == NO_OWNER; i < count; i++) {
        draft->fences[draft->fence_count++] =
            (fence){first + (i > 0 ? i : count) - 1, first + i, owner};
    }
}

static void add_shape(outline_draft *draft, const lacas_world *world, int32_t shape,
                      int32_t owner) {
    int32_t count = 0;
    if (shape >= world->polygon_count) {
        add_ring(draft, shape_vertices(world, shape, &count), 2, NO_OWNER);
        return;
    }
    for (int64_t i = world->polygon_offsets[shape]; i < world->polygon_offsets[shape + 1]; i++) {
        count = (int32_t)(world->ring_offsets[i + 1] - world->ring_offsets[i]);
        if (count > 0) {
            add_ring(draft, (const point *)world->vertices + world->ring_offsets[i], count, owner);
        }
    }
}

static int32_t shape_at(shape_list chosen, int32_t index) {
    return chosen.shapes != NULL ? chosen.shapes[index] : index;
}

const mesh *shapes_mesh(search *task, shape_list chosen, mesh_request request, arena *memory) {
    const lacas_world *world = &task->world->description;
    int32_t total = 0;
    for (int32_t i = 0, count = 0; i < chosen.count; i++, total += count) {
        (void)shape_vertices(world, shape_at(chosen, i), &count);
    }
    outline_draft draft = {ARENA_ARRAY(task->scratch, point, total),
                           ARENA_ARRAY(task->scratch, fence, total), 0, 0};
    uint8_t *is_unbounded = ARENA_ARRAY(task->scratch, uint8_t, chosen.count);
    for (int32_t i = 0; i < chosen.count && search_work(task, 8); i++) {
        add_shape(&draft, world, shape_at(chosen, i), i);
        is_unbounded[i] = shape_is_unbounded(world, shape_at(chosen, i));
    }
    request.obstacles = (outline){draft.points,      draft.point_count, draft.fences,
                                  draft.fence_count, is_unbounded,      chosen.count};
    return search_work(task, total) ? mesh_build(&request, memory, task->scratch, &task->timer)
                                    : NULL;
}
