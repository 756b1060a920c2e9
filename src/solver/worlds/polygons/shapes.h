/* The polygons and walls of a world, numbered together, and the mesh of some of them. */
#ifndef LACAS_WORLDS_POLYGONS_SHAPES_H
#define LACAS_WORLDS_POLYGONS_SHAPES_H

#include "solver/mesh/build.h"
#include "solver/search/search.h"

static inline int32_t shape_count(const lacas_world *world) {
    return (int32_t)(world->polygon_count + world->segment_count);
}

/* A polygon's, or a wall's two ends. */
const point *shape_vertices(const lacas_world *world, int32_t shape, int32_t *count);

/* Whether it holds everything far away. */
bool shape_is_unbounded(const lacas_world *world, int32_t shape);

typedef struct shape_list {
    const int32_t *shapes; /* NULL for the first `count` */
    int32_t count;
} shape_list;

/* It leaves scratch in the search's arena. NULL if the search halted. */
const mesh *shapes_mesh(search *task, shape_list chosen, mesh_request request, arena *memory);

#endif
