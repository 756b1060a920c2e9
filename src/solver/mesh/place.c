#include "solver/mesh/place.h"

#include "solver/base/random.h"

/* From the sides of a point to a triangle's half-edges, none of them negative. */
static place place_in_triangle(point at, int32_t edge, int32_t side, int32_t next_side,
                               int32_t previous_side) {
    if (side == 0) {
        return previous_side == 0 ? (place){at, edge, PLACE_AT_ORIGIN}
               : next_side == 0   ? (place){at, edge_next(edge), PLACE_AT_ORIGIN}
                                  : (place){at, edge, PLACE_ON_EDGE};
    }
    if (previous_side == 0) {
        return (place){at, edge_previous(edge), next_side == 0 ? PLACE_AT_ORIGIN : PLACE_ON_EDGE};
    }
    return (place){at, edge_next(edge), next_side == 0 ? PLACE_ON_EDGE : PLACE_INSIDE};
}

place mesh_walk_to(const mesh *net, int32_t edge, point at, int64_t *work) {
    const anchor target = anchor_at(at);
    int32_t side = edge_side(net, edge, target);
    if (side < 0) {
        edge = edge_twin(net, edge);
        side = 1;
    }
    for (uint64_t steps = 1;; steps++) {
        const anchor apex = edge_apex(net, edge);
        const int32_t next_side = mesh_turn(net, edge_end(net, edge), apex, target);
        const int32_t previous_side = mesh_turn(net, apex, edge_origin(net, edge), target);
        if ((next_side | previous_side) >= 0) {
            *work += (int64_t)steps;
            return place_in_triangle(at, edge, side, next_side, previous_side);
        }
        /* A fixed choice between two ways on could go round in a circle. */
        const bool by_next = (next_side & previous_side) < 0 && next_side == previous_side
                                 ? (random_mix(steps) & 1) != 0
                                 : next_side < 0;
        edge = edge_twin(net, by_next ? edge_next(edge) : edge_previous(edge));
        side = 1;
    }
}

static int32_t cell_along(double offset, int32_t count) {
    return (int32_t)min_double(max_double(offset, 0), count - 1);
}

place mesh_locate(const mesh *net, point at, deadline *timer) {
    const mesh_hints *hints = &net->hints;
    const int32_t column = cell_along((at.x - hints->low.x) * hints->scale.x, hints->columns);
    const int32_t row = cell_along((at.y - hints->low.y) * hints->scale.y, hints->rows);
    int64_t work = 0;
    const place found = mesh_walk_to(net, hints->edges[row * hints->columns + column], at, &work);
    (void)deadline_allows(timer, 4 * work);
    return found;
}

/* The frame's side keeps the raster's cells finite where the area is flat. */
static point raster_size(const mesh *net, box area) {
    const double least = 0x1p-30 * box_longer_side(net->frame);
    return (point){max_double(area.high.x - area.low.x, least),
                   max_double(area.high.y - area.low.y, least)};
}

bool mesh_add_hints(mesh *net, box area, int32_t count, arena *memory, deadline *timer) {
    const point size = raster_size(net, area);
    const int32_t columns = 1 + cell_along(sqrt(count * (size.x / size.y)), count);
    const int32_t rows = max_int32(count / columns, 1);
    int32_t *edges = ARENA_ARRAY(memory, int32_t, rows * columns);
    net->hints = (mesh_hints){edges, area.low, {columns / size.x, rows / size.y}, columns, rows};
    for (int32_t i = 0; edges != NULL && i < rows * columns; i++) {
        const int32_t row = i / columns;
        const point centre = {area.low.x + (i % columns + 0.5) / net->hints.scale.x,
                              area.low.y + (row + 0.5) / net->hints.scale.y};
        /* A centre may be too small a number for exact tests, and any point near it will do. */
        const point at = {fabs(centre.x) < 1e-130 ? 0 : centre.x,
                          fabs(centre.y) < 1e-130 ? 0 : centre.y};
        const int32_t near = i % columns > 0 ? edges[i - 1] : i > 0 ? edges[i - columns] : 0;
        int64_t work = 0;
        edges[i] = mesh_walk_to(net, near, at, &work).edge;
        if (!deadline_allows(timer, 4 * work)) {
            return false;
        }
    }
    return edges != NULL;
}

int32_t place_free_sectors(const mesh *net, place where) {
    const bool is_free = edge_is_free(net, where.edge);
    if (where.kind != PLACE_AT_ORIGIN) {
        return is_free + (where.kind == PLACE_ON_EDGE && edge_is_fence(net, where.edge) &&
                          edge_is_free(net, edge_twin(net, where.edge)));
    }
    int32_t count = 0;
    int32_t edge = where.edge;
    do {
        count += edge_is_fence(net, edge) && edge_is_free(net, edge);
        edge = edge_anticlockwise(net, edge);
    } while (edge != where.edge);
    return max_int32(count, is_free);
}
