#include "solver/search/world.h"

void world_replace(shared_world *world, const lacas_world *description, const world_kind *kind) {
    world->description = *description;
    world->kind = kind;
    store_reset(&world->own, lacas_default_plan());
    world->store = &world->own;
    world->checked = false;
}

lacas_reason world_measure(const double *coordinates, int64_t count, lacas_reason if_not_finite,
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
    const world_kind *kind = world->kind;
    const bool too_large = given->point_count > LACAS_MAX_POINTS ||
                           (kind->is_too_large != NULL && kind->is_too_large(given));
    world->bounds = EMPTY_BOX;
    world->defect =
        too_large ? LACAS_REASON_TOO_LARGE
                  : world_measure(given->points, given->point_count, LACAS_REASON_POINT_NOT_FINITE,
                                  &world->bounds, vectors, timer);
    if (world->defect == LACAS_REASON_FINISHED && kind->find_defect != NULL) {
        world->defect = kind->find_defect(given, vectors, timer);
    }
    world->checked = deadline_allows(timer, 0);
    return world->checked;
}

void world_free(shared_world *world) {
    store_free(&world->own);
}
