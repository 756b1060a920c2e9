#include "program/import/outline/edges.h"

point nearest_on_line(segment line, point from) {
    if (line.a.x == line.b.x || line.a.y == line.b.y) {
        return box_clamp(box_around(line.a, line.b), from);
    }
    const double share = ((from.x - line.a.x) * (line.b.x - line.a.x) +
                          (from.y - line.a.y) * (line.b.y - line.a.y)) /
                         distance_squared(line.a, line.b);
    return share <= 0 ? line.a : share >= 1 ? line.b : point_between(line.a, line.b, share);
}

static double squared_gap(const box_item *edge, point from) {
    return distance_squared(from, nearest_on_line(edge_line(edge), from));
}

const box_item *edge_nearest(const box_tree *tree, point from, double reach) {
    return box_tree_nearest(tree, from, reach, squared_gap);
}

int compare_doubles(const void *first, const void *second) {
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

int compare_points(const void *first, const void *second) {
    const point *a = first;
    const point *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}
