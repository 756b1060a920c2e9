/* A plane with line segments as obstacles. */
#include "solver/worlds/segments/network.h"
#include "solver/worlds/segments/oracle.h"
#include "solver/worlds/segments/proof.h"

static const char *field_problem(const lacas_world *world, bool chosen) {
    if (world->segment_count <= 0) {
        return world->segment_count < 0 ? NEGATIVE_COUNT : NULL;
    }
    const bool used = chosen || world->oracle == LACAS_ORACLE_POLYGONS;
    return world->segments == NULL ? MISSING_ARRAY : !used ? UNUSED_OBSTACLES : NULL;
}

static bool is_too_large(const lacas_world *world) {
    return world->segment_count > LACAS_MAX_SEGMENTS;
}

static lacas_reason find_defect(const lacas_world *world, const kernels *vectors, deadline *timer) {
    box bounds = EMPTY_BOX;
    return world_measure(world->segments, 2 * world->segment_count, LACAS_REASON_SEGMENT_NOT_FINITE,
                         &bounds, vectors, timer);
}

const world_kind segments_kind = {
    .field_problem = field_problem,
    .is_too_large = is_too_large,
    .find_defect = find_defect,
    .open_index = segments_open_index,
    .oracle = {segments_sees, segments_decide, .cheap_in_bulk = true},
    .prove = prove_among_segments,
    .open_network = segments_open_network,
    .takes_added_ends = true,
    .open_step_network = segments_open_network,
};
