/* One array of a lacas_world, and how an instance file stores it. Reading, pooling, hashing and
 * writing all follow from this. */
#ifndef LACAS_PROGRAM_WORLDS_WORLD_ARRAY_H
#define LACAS_PROGRAM_WORLDS_WORLD_ARRAY_H

#include "lacas.h"
#include "program/store/hdf5/dataset_spec.h"

/* How a second dataset shares the items out among the worlds. */
typedef enum array_division {
    DIVIDED_BY_OFFSETS, /* rows of coordinates; [W + 1] offsets */
    DIVIDED_BY_SHAPES,  /* cells, row by row; [W, 2] heights and widths */
    DIVIDED_BY_PARENT   /* the array before it holds its offsets */
} array_division;

typedef struct world_array {
    dataset_spec items;    /* as in the plane */
    bool spans_dimensions; /* its rows are points, with as many coordinates as the world has */
    const char *counted;   /* the plural for what world_array_count counts */
    const char *divider;   /* the second dataset */
    array_division division;
    /* Its items are offsets into the next array, with one more entry than its length. They run on
     * through a file, and start from 0 in each lacas_world. */
    bool is_parent;
    int64_t most; /* items in one world */
    /* Offsets of fields in lacas_world. Only an array with shapes has the last. */
    size_t data_at, length_at, breadth_at;
} world_array;

/* A world's share of an array: a count and 1, or a height and a width. */
typedef struct array_shape {
    int64_t length, breadth;
} array_shape;

/* The locations, which every kind of world has. */
extern const world_array location_array;

/* The initialiser of an array that several kinds have. */
#define SEGMENT_ARRAY                                                                              \
    {                                                                                              \
        .items = {"segments", VALUE_REAL, .width = 4}, .counted = "segments",                      \
        .divider = "segment_offsets", .most = LACAS_MAX_SEGMENTS,                                  \
        .data_at = offsetof(lacas_world, segments),                                                \
        .length_at = offsetof(lacas_world, segment_count)                                          \
    }

const void *world_array_data(const world_array *array, const lacas_world *world);
array_shape world_array_shape(const world_array *array, const lacas_world *world);
void world_array_set(const world_array *array, lacas_world *world, const void *data,
                     array_shape shape);

static inline int64_t array_shape_items(array_shape shape) {
    return shape.length * shape.breadth;
}

static inline dataset_spec world_array_spec(const world_array *array, int32_t dimensions) {
    return array->spans_dimensions ? dataset_in_space(array->items, dimensions) : array->items;
}

static inline size_t world_array_bytes(const world_array *array, array_shape shape,
                                       int32_t dimensions) {
    const dataset_spec items = world_array_spec(array, dimensions);
    return (size_t)(array_shape_items(shape) + array->is_parent) * dataset_row_size(&items);
}

/* What people count, in some worlds with so many items in all: rows, or whole rasters. */
static inline int64_t world_array_count(const world_array *array, int64_t worlds, int64_t items) {
    return array->division == DIVIDED_BY_SHAPES ? worlds : items;
}

/* Extends a hash over a world's share. Files store its values, so it must never change. */
uint64_t world_array_hash(uint64_t hash, const world_array *array, const lacas_world *world);

#endif
