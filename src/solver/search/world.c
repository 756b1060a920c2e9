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

static bool is_in_range(double value) {
    return value == 0 ||
           (fabs(value) >= LACAS_MIN_COORDINATE && fabs(value) <= LACAS_MAX_COORDINATE);
}

/* It keeps the extremes of each place in a run of points, so that the compiler can use vectors. */
static void find_span(const double *coordinates, int64_t count, int32_t dimensions, extent *span,
                      deadline *timer) {
    const int64_t run = (int64_t)LACAS_MAX_DIMENSIONS / dimensions * dimensions;
    for (int64_t i = 0; i < run; i++) {
        span->low[i] = INFINITY;
        span->high[i] = -INFINITY;
    }
    for (int64_t first = 0; first < count * dimensions && deadline_allows(timer, run / 8);
         first += run) {
        const int64_t size = min_int64(run, count * dimensions - first);
        for (int64_t i = 0; i < size; i++) {
            span->low[i] = min_double(span->low[i], coordinates[first + i]);
            span->high[i] = max_double(span->high[i], coordinates[first + i]);
        }
    }
    for (int64_t i = run - 1; i >= dimensions; i--) {
        span->low[i - dimensions] = min_double(span->low[i - dimensions], span->low[i]);
        span->high[i - dimensions] = max_double(span->high[i - dimensions], span->high[i]);
    }
}

lacas_reason world_measure_space(const double *coordinates, int64_t count, int32_t dimensions,
                                 lacas_reason if_not_finite, extent *span, const kernels *vectors,
                                 deadline *timer) {
    box plane = EMPTY_BOX;
    const lacas_reason defect =
        world_measure(coordinates, count * dimensions / 2, if_not_finite, &plane, vectors, timer);
    if (dimensions == 2 || defect != LACAS_REASON_FINISHED) {
        span->low[0] = plane.low.x;
        span->low[1] = plane.low.y;
        span->high[0] = plane.high.x;
        span->high[1] = plane.high.y;
        return defect;
    }
    find_span(coordinates, count, dimensions, span, timer);
    /* Taking them in pairs may have left one over. */
    const double last = count > 0 ? coordinates[count * dimensions - 1] : 0;
    return !isfinite(last)     ? if_not_finite
           : is_in_range(last) ? LACAS_REASON_FINISHED
                               : LACAS_REASON_COORDINATE_RANGE;
}

bool world_check(shared_world *world, const kernels *vectors, deadline *timer) {
    if (world->checked) {
        return true;
    }
    const lacas_world *given = &world->description;
    const world_kind *kind = world->kind;
    const bool too_large = given->point_count > LACAS_MAX_POINTS ||
                           (kind->is_too_large != NULL && kind->is_too_large(given));
    world->defect =
        too_large
            ? LACAS_REASON_TOO_LARGE
            : world_measure_space(given->points, given->point_count, given->dimensions,
                                  LACAS_REASON_POINT_NOT_FINITE, &world->span, vectors, timer);
    world->bounds = (box){plane_point(world->span.low), plane_point(world->span.high)};
    if (world->defect == LACAS_REASON_FINISHED && kind->find_defect != NULL) {
        world->defect = kind->find_defect(given, vectors, timer);
    }
    world->checked = deadline_allows(timer, 0);
    return world->checked;
}

void world_free(shared_world *world) {
    store_free(&world->own);
}
