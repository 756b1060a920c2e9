/* Points sorted into the triangles of a mesh. */
#ifndef LACAS_MESH_CROWD_H
#define LACAS_MESH_CROWD_H

#include "solver/mesh/place.h"

enum { NO_HOME = -1 };

/* A point is kept at its vertex, or else in one free triangle; on a wall, in one on each side. */
typedef struct crowd {
    const mesh *net;
    const point *points;
    int32_t count;
    int32_t *first;   /* of `members`: by triangle, and then by vertex */
    int32_t *members; /* ~point for one with several free sectors */
    bool is_whole;    /* all the points are, as `is_whole_point` means it */

    /* For looks with a reach. */
    point *placed;            /* by member */
    struct crowd_tile *tiles; /* of all the homes, in their order */
    int32_t *first_tile;      /* by home */
} crowd;

static inline int32_t crowd_home_count(const crowd *group) {
    return group->net->triangle_count + group->net->vertex_count;
}

static inline int32_t point_of_member(int32_t member) {
    return member < 0 ? ~member : member;
}

/* The points are strictly inside the frame. False when an arena or the deadline says no. */
bool crowd_build(crowd *group, arena *memory, arena *scratch, deadline *timer);

#endif
