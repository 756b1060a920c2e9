/* Any-angle movement among blocked unit cells. */
#include "solver/network/mesh_network.h"
#include "solver/network/workspace.h"
#include "solver/worlds/grid/cells.h"
#include "solver/worlds/grid/outline.h"
#include "solver/worlds/grid/proof.h"

static const char *field_problem(const lacas_world *world, bool chosen) {
    if (world->grid_height < 0 || world->grid_width < 0) {
        return NEGATIVE_COUNT;
    }
    if (world->cells == NULL) {
        return world->grid_height > 0 && world->grid_width > 0 ? MISSING_ARRAY : NULL;
    }
    return chosen ? NULL : UNUSED_OBSTACLES;
}

static bool is_too_large(const lacas_world *world) {
    return world->grid_height > LACAS_MAX_GRID_SIDE || world->grid_width > LACAS_MAX_GRID_SIDE ||
           world->grid_height * world->grid_width > LACAS_MAX_CELLS;
}

static bool allows(oracle *self, point from, point to, bool leaves_end, bool reaches_end) {
    const grid map = grid_of(self->world);
    const double cells = min_double(fabs(to.x - from.x) + fabs(to.y - from.y), DEADLINE_PERIOD);
    return deadline_allows(self->timer, 4 + (int64_t)cells / 4) && grid_allows(&map, from, to) &&
           (leaves_end || !grid_is_gap(&map, from)) && (reaches_end || !grid_is_gap(&map, to));
}

static bool sees(oracle *self, const double *source, const double *target) {
    const point from = plane_point(source);
    const point to = plane_point(target);
    return allows(self, from, to, oracle_is_at_end(self, from), oracle_is_at_end(self, to));
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    for (int32_t i = 0; i < count; i++) {
        allowed[i] = allows(self, self->points[from], self->points[to[i]],
                            oracle_is_end(self, from), oracle_is_end(self, to[i]));
    }
}

const world_kind grid_kind = {
    .field_problem = field_problem,
    .is_too_large = is_too_large,
    .oracle = {sees, decide},
    .prove = prove_among_solids,
    .prove_apart = prove_from_gap,
    .open_network = grid_open_network,
    .takes_added_ends = true,
    .open_step_network = open_mesh_steps,
    .open_mesh = grid_open_mesh,
};
