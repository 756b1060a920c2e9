#include "solver/search/world.h"

#include "solver/kernels/kernels.h"

#include <string.h>

void world_replace(shared_world *world, const lacas_world *description) {
    world->description = *description;
    arena_reset(&world->memory, 0);
    arena_reset(&world->cache, 0);
    memset(world->parts, 0, sizeof world->parts);
    world->checked = false;
}

static bool is_too_large(const lacas_world *world) {
    return world->point_count > LACAS_MAX_POINTS || world->segment_count > LACAS_MAX_SEGMENTS ||
           world->grid_height > LACAS_MAX_GRID_SIDE || world->grid_width > LACAS_MAX_GRID_SIDE ||
           world->grid_height * world->grid_width > LACAS_MAX_CELLS;
}

/* Extends `bounds` over flat coordinates, and returns what is wrong with them. */
static lacas_reason measure(const double *coordinates, int64_t count, lacas_reason if_not_finite,
                            box *bounds, const kernels *vectors, deadline *timer) {
    const point *points = (const point *)coordinates;
    for (int64_t first = 0; first < count; first += DEADLINE_PERIOD) {
        const int64_t size = min_int64(count - first, DEADLINE_PERIOD);
        box part;
        if (!deadline_allows(timer, size / 2)) {
            break;
        }
        if (!vectors->measure(points + first, size, &part)) {
            for (int64_t i = first; i < first + size; i++) {
                if (!isfinite(points[i].x) || !isfinite(points[i].y)) {
                    return if_not_finite;
                }
            }
            return LACAS_REASON_COORDINATE_RANGE;
        }
        *bounds = box_union(*bounds, part);
    }
    return LACAS_REASON_FINISHED;
}

bool world_check(shared_world *world, const kernels *vectors, deadline *timer) {
    if (world->checked) {
        return true;
    }
    const lacas_world *given = &world->description;
    box segment_bounds = EMPTY_BOX;
    world->bounds = EMPTY_BOX;
    world->defect = is_too_large(given)
                        ? LACAS_REASON_TOO_LARGE
                        : measure(given->points, given->point_count, LACAS_REASON_POINT_NOT_FINITE,
                                  &world->bounds, vectors, timer);
    if (world->defect == LACAS_REASON_FINISHED) {
        world->defect = measure(given->segments, 2 * given->segment_count,
                                LACAS_REASON_SEGMENT_NOT_FINITE, &segment_bounds, vectors, timer);
    }
    world->checked = deadline_allows(timer, 0);
    return world->checked;
}

void world_free(shared_world *world) {
    arena_free(&world->memory);
    arena_free(&world->cache);
}
