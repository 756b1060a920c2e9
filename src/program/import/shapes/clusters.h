/* Sorts polygons into groups, so that none can touch one of another group. Uniting each group by
 * itself is much quicker than uniting them all. */
#ifndef LACAS_IMPORT_SHAPES_CLUSTERS_H
#define LACAS_IMPORT_SHAPES_CLUSTERS_H

#include "program/import/shapes/box_tree.h"
#include "program/import/shapes/shapes.h"

/* Of each part. */
typedef struct cluster_link {
    int64_t first; /* the shell that begins its group; itself if it is no shell */
    int64_t next;  /* the group's next shell, or 0 after the last */
} cluster_link;

/* Builds a tree of the shells' boxes, labelled with their parts. False when out of memory. */
bool clusters_index_shells(const shapes *all, box_tree *tree);

/* A link for each part, to be freed. NULL when out of memory. */
cluster_link *clusters_find(const shapes *all);

#endif
