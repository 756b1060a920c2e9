/* Where a point lies in a mesh. */
#ifndef LACAS_MESH_PLACE_H
#define LACAS_MESH_PLACE_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"
#include "solver/mesh/mesh.h"

typedef enum place_kind { PLACE_INSIDE, PLACE_ON_EDGE, PLACE_AT_ORIGIN } place_kind;

/* Inside a half-edge's triangle, between its ends, or at its origin. */
typedef struct place {
    point at;
    int32_t edge;
    place_kind kind;
} place;

/* Walks from a half-edge to a point that is strictly inside the frame. Adds its steps to `work`. */
place mesh_walk_to(const mesh *net, int32_t edge, point at, int64_t *work);

/* The same, from the nearest hint. */
place mesh_locate(const mesh *net, point at, deadline *timer);

/* Makes about `count` hints over an area. False when the arena or the deadline says no. */
bool mesh_add_hints(mesh *net, box area, int32_t count, arena *memory, deadline *timer);

/* How many free sectors the fences leave round a place. */
int32_t place_free_sectors(const mesh *net, place where);

#endif
