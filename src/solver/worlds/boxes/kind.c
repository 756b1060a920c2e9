/* A space of any dimension, with closed boxes along the axes as obstacles. */
#include "solver/worlds/boxes/oracle.h"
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

const world_kind boxes_kind = {
    .field_problem = field_problem,
    .has_any_dimension = true,
    .is_too_large = is_too_large,
    .find_defect = find_defect,
    .open_index = boxes_open_index,
    .oracle = {boxes_sees, boxes_decide, .cheap_in_bulk = true},
    .prove = prove_among_boxes,
};
