/* The parts of a world's edges that have free space beside them. Where rings overlap or share an
 * edge, the rest lie within the solid. */
#ifndef LACAS_IMPORT_OUTLINE_SHORE_H
#define LACAS_IMPORT_OUTLINE_SHORE_H

#include "program/import/outline/world_probe.h"

/* Zero-initialise it. */
typedef struct shore {
    box_tree parts; /* between rounded crossings; each is named by its place in `edges` */
    buffer edges;   /* the whole segment of each part, with the free space on its left */
} shore;

/* Of those of the world's edges that come into `area`. */
bool shore_find(shore *found, const box_tree *edges, box area, world_probe *probe, failure *why);

void shore_free(shore *found);

/* Undoes the rounding of a point of an edge, so that it lies exactly on the edge's line or just to
 * its left; with `strictly`, to its left. */
point left_of_edge(segment edge, point at, bool strictly);

#endif
