/* A space of any dimension, with closed boxes along the axes as obstacles. */
#include "solver/geometry/cuboid.h"
#include "solver/worlds/boxes/proof.h"

static const char *field_problem(const lacas_world *world, bool chosen) {
    if (world->box_count <= 0) {
        return world->box_count < 0 ? NEGATIVE_COUNT : NULL;
    }
    return world->boxes == NULL ? MISSING_ARRAY : !chosen ? UNUSED_OBSTACLES : NULL;
}

static bool is_too_large(const lacas_world *world) {
    return world->box_count > LACAS_MAX_BOXES;
}

static lacas_reason find_defect(const lacas_world *world, const kernels *vectors, deadline *timer) {
    const int32_t dimensions = world->dimensions;
    box bounds = EMPTY_BOX;
    const lacas_reason defect = world_measure(world->boxes, world->box_count * dimensions,
                                              LACAS_REASON_BOX_NOT_FINITE, &bounds, vectors, timer);
    if (defect != LACAS_REASON_FINISHED) {
        return defect;
    }
    bool is_inverted = false;
    for (int64_t i = 0; i < world->box_count && deadline_allows(timer, dimensions / 2); i++) {
        const double *low = world->boxes + 2 * i * dimensions;
        for (int32_t axis = 0; axis < dimensions; axis++) {
            is_inverted |= low[axis] > low[dimensions + axis];
        }
    }
    return is_inverted ? LACAS_REASON_BOX_INVERTED : LACAS_REASON_FINISHED;
}

static bool sees(oracle *self, const double *from, const double *to) {
    const lacas_world *world = self->world;
    for (int64_t i = 0; i < world->box_count; i++) {
        if (step_meets_cuboid(from, to, world->boxes + 2 * i * world->dimensions,
                              world->dimensions)) {
            return false;
        }
    }
    (void)deadline_allows(self->timer, world->box_count);
    return true;
}

static void decide(oracle *self, int32_t from, const int32_t *to, int32_t count, uint8_t *allowed) {
    for (int32_t i = 0; i < count && deadline_allows(self->timer, self->world->box_count); i++) {
        allowed[i] = sees(self, oracle_at(self, from), oracle_at(self, to[i]));
    }
}

const world_kind boxes_kind = {
    .field_problem = field_problem,
    .has_any_dimension = true,
    .is_too_large = is_too_large,
    .find_defect = find_defect,
    .oracle = {sees, decide},
    .prove = prove_among_boxes,
};
