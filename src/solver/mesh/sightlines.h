/* The looks from all corners, turned round: each triangle lists the cones that enter it. A point
 * then finds the corners that it sees along their tangents in one pass over its triangle's list. */
#ifndef LACAS_MESH_SIGHTLINES_H
#define LACAS_MESH_SIGHTLINES_H

#include "solver/kernels/kernels.h"
#include "solver/mesh/cones.h"

/* A cone of a corner. A block holds these until it is settled. */
typedef struct beam {
    int32_t corner;
    int32_t right, left;
} beam;

/* A triangle's beams are in coordinates of its own, which are at most 1 within it. */
typedef struct beam_list {
    point origin;
    double scale;
    int32_t first_block;
    int32_t count : 31;
    uint32_t is_exact : 1; /* for points with whole coordinates */
} beam_list;

typedef struct sightlines {
    beam_list *lists; /* by triangle */
    beam_block *blocks;
} sightlines;

static inline int32_t beam_block_count(const beam_list *list) {
    return (list->count + BEAMS_PER_BLOCK - 1) / BEAMS_PER_BLOCK;
}

/* Adds a beam to a list whose blocks have room for it. */
void sightlines_add(const sightlines *sights, int32_t triangle, beam added);

/* Turns a triangle's beams into half planes. Threads may settle different ones at once. */
void sightlines_settle(const sightlines *sights, const mesh *net, int32_t triangle);

/* Leaves as the viewer's `seen` the corners that a place sees along their tangents, and perhaps
 * more that it sees; ~corner if that is in doubt. False if the place needs a look of its own. */
bool sightlines_look(const sightlines *sights, viewer *eye, place from, const kernels *vectors);

#endif
