#include "program/worlds/kinds.h"

#include "program/support/hash.h"

extern const stored_kind stored_segments, stored_callback, stored_grid, stored_polygons,
    stored_boxes;

const stored_kind *const stored_kinds[KIND_COUNT] = {
    [LACAS_ORACLE_SEGMENTS] = &stored_segments, [LACAS_ORACLE_CALLBACK] = &stored_callback,
    [LACAS_ORACLE_GRID] = &stored_grid,         [LACAS_ORACLE_POLYGONS] = &stored_polygons,
    [LACAS_ORACLE_BOXES] = &stored_boxes,
};

int64_t world_obstacle_count(const lacas_world *world) {
    const world_array *array = kind_of(world)->arrays;
    return world_array_count(array, 1, array_shape_items(world_array_shape(array, world)));
}

bool worlds_share_arrays(const lacas_world *first, const lacas_world *second) {
    const stored_kind *kind = kind_of(first);
    bool same = kind == kind_of(second);
    for (int32_t i = 0; same && kind_array(kind, i) != NULL; i++) {
        same = world_array_data(kind_array(kind, i), first) ==
               world_array_data(kind_array(kind, i), second);
    }
    return same;
}

static uint64_t hash_obstacles(uint64_t hash, const stored_kind *kind, const lacas_world *world) {
    for (int32_t i = 0; i < kind->array_count; i++) {
        hash = world_array_hash(hash, &kind->arrays[i], world);
    }
    return hash;
}

/* The first kind's arrays count in every world, also where they are empty. */
uint64_t world_hash(const lacas_world *world) {
    const uint64_t space = world->dimensions == PLANE ? 0 : hash_number(0, world->dimensions);
    const uint64_t hash =
        hash_obstacles(world_array_hash(space, &location_array, world), stored_kinds[0], world);
    return kind_of(world) == stored_kinds[0] ? hash : hash_obstacles(hash, kind_of(world), world);
}
