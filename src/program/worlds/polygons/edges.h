/* A world's edges and walls in one list, with boxes around runs of them so that most are skipped.
 */
#ifndef LACAS_PROGRAM_WORLDS_POLYGONS_EDGES_H
#define LACAS_PROGRAM_WORLDS_POLYGONS_EDGES_H

#include "lacas.h"
#include "solver/geometry/point.h"

enum { NO_POLYGON = -1, RUN_LEVELS = 5 };

typedef struct edge {
    segment line;    /* never of zero length */
    int64_t polygon; /* NO_POLYGON for a wall */
} edge;

/* The edges of a polygon are together. */
typedef struct edge_list {
    int64_t count;
    box *boxes[RUN_LEVELS];
    edge edges[];
} edge_list;

/* One block for `free`, or NULL when out of memory. A ring without vertices becomes one edge, to
 * the right of everything. */
edge_list *edge_list_create(const lacas_world *world);

/* The first edge from `index` on whose box meets the area, or the count. */
int64_t edge_list_next(const edge_list *list, box area, int64_t index);

#endif
