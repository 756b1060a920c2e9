#include "program/worlds/world_array.h"

#include "program/support/hash.h"

#include <string.h>

const world_array location_array = {
    .items = {"points", VALUE_REAL, .width = 2},
    .spans_dimensions = true,
    .counted = "locations",
    .divider = "point_offsets",
    .most = LACAS_MAX_POINTS,
    .data_at = offsetof(lacas_world, points),
    .length_at = offsetof(lacas_world, point_count),
};

const void *world_array_data(const world_array *array, const lacas_world *world) {
    const void *data = NULL;
    memcpy(&data, (const char *)world + array->data_at, sizeof data);
    return data;
}

array_shape world_array_shape(const world_array *array, const lacas_world *world) {
    array_shape shape = {0, 1};
    memcpy(&shape.length, (const char *)world + array->length_at, sizeof shape.length);
    if (array->division == DIVIDED_BY_SHAPES) {
        memcpy(&shape.breadth, (const char *)world + array->breadth_at, sizeof shape.breadth);
    }
    return shape;
}

void world_array_set(const world_array *array, lacas_world *world, const void *data,
                     array_shape shape) {
    memcpy((char *)world + array->data_at, &data, sizeof data);
    memcpy((char *)world + array->length_at, &shape.length, sizeof shape.length);
    if (array->division == DIVIDED_BY_SHAPES) {
        memcpy((char *)world + array->breadth_at, &shape.breadth, sizeof shape.breadth);
    }
}

uint64_t world_array_hash(uint64_t hash, const world_array *array, const lacas_world *world) {
    const array_shape shape = world_array_shape(array, world);
    return hash_bytes(
        array->division == DIVIDED_BY_SHAPES ? hash_number(hash, shape.breadth) : hash,
        world_array_data(array, world), world_array_bytes(array, shape, world->dimensions));
}
