/* Edges as the items of a box_tree. Each is a diagonal of its box, and the label says which. */
#ifndef LACAS_IMPORT_OUTLINE_EDGES_H
#define LACAS_IMPORT_OUTLINE_EDGES_H

#include "program/import/shapes/box_tree.h"

enum { FALLS_IN_X = 1, FALLS_IN_Y = 2, EDGE_WAYS = 4 };

/* `name` is for the caller's use. False when out of memory. */
static inline bool edge_add(box_tree *tree, segment line, int64_t name) {
    return box_tree_add(tree, box_around(line.a, line.b),
                        name * EDGE_WAYS + (line.b.x < line.a.x ? FALLS_IN_X : 0) +
                            (line.b.y < line.a.y ? FALLS_IN_Y : 0));
}

static inline int64_t edge_name(const box_item *edge) {
    return edge->label / EDGE_WAYS;
}

static inline segment edge_line(const box_item *edge) {
    const point ends[] = {edge->bounds.low, edge->bounds.high};
    const bool falls_in_x = (edge->label & FALLS_IN_X) != 0;
    const bool falls_in_y = (edge->label & FALLS_IN_Y) != 0;
    return (segment){{ends[falls_in_x].x, ends[falls_in_y].y},
                     {ends[!falls_in_x].x, ends[!falls_in_y].y}};
}

/* NULL if none is within `reach`. */
const box_item *edge_nearest(const box_tree *tree, point from, double reach);

/* The point of a line that is nearest to `from`. It is exact at the ends and along an axis. */
point nearest_on_line(segment line, point from);

static inline double distance_to_line(segment line, point from) {
    return distance(from, nearest_on_line(line, from));
}

/* The largest magnitude of its coordinates, with which rounding errors grow. */
static inline double line_magnitude(segment line) {
    return max_double(max_double(fabs(line.a.x), fabs(line.a.y)),
                      max_double(fabs(line.b.x), fabs(line.b.y)));
}

/* For qsort. */
int compare_doubles(const void *first, const void *second);
int compare_points(const void *first, const void *second);

#endif
