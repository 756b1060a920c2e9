/* A mesh in the making, and the local changes that make it. */
#ifndef LACAS_MESH_BUILDER_H
#define LACAS_MESH_BUILDER_H

#include "solver/base/arena.h"
#include "solver/base/deadline.h"
#include "solver/mesh/mesh.h"
#include "solver/mesh/outline.h"

/* The outline's fences along one edge form a list. */
typedef struct fence_entry {
    int32_t fence;
    int32_t next; /* negative at the end */
} fence_entry;

typedef struct builder {
    mesh *net;
    const outline *obstacles;
    int32_t *vertex_of; /* by point of the outline */
    int32_t vertex_capacity;
    int32_t crossing_capacity;
    int32_t *first_entry; /* by half-edge, at fences */
    fence_entry *entries;
    int32_t entry_count, entry_capacity;
    int32_t *suspects; /* half-edges that may not be Delaunay */
    int32_t suspect_count, suspect_capacity;
    double scale;          /* brings lengths near 1, so that their fourth powers stay in range */
    double crossing_slack; /* the mesh's slack, once it has a crossing */
    arena *memory, *scratch;
    deadline *timer;
} builder;

static inline bool builder_goes_on(builder *work, int64_t units) {
    return deadline_allows(work->timer, units) && arena_fine(work->memory) &&
           arena_fine(work->scratch);
}

/* Makes the arrays hold so many vertices, with their triangles. */
bool builder_reserve(builder *work, int64_t vertex_count);

/* Joins a vertex to those of the triangle that it is in, or of the two whose edge it is on. */
void builder_split_triangle(builder *work, int32_t edge, int32_t vertex);
void builder_split_edge(builder *work, int32_t edge, int32_t vertex);

/* Whether the two triangles of an edge form a strictly convex quadrilateral. */
bool builder_can_flip(const builder *work, int32_t edge);

/* Takes the other diagonal, as the edge before `edge`. What came before the twin is then `edge`. */
void builder_flip(builder *work, int32_t edge);

void builder_suspect(builder *work, int32_t edge);

/* Flips suspects, and whatever that affects, toward the Delaunay triangulation. Only speed depends
 * on that, so rounded tests decide. `round_apex` is for the suspects of one split. */
void builder_settle(builder *work, bool round_apex);

/* The stages, in their order. */
bool builder_add_points(builder *work, box bounds);
bool builder_add_fences(builder *work);
bool builder_fill(builder *work);
bool builder_find_corners(builder *work);

#endif
