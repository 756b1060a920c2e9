/* Points sorted into the triangles of a mesh, and the look that lists those in sight. */
#ifndef LACAS_MESH_CROWD_H
#define LACAS_MESH_CROWD_H

#include "solver/mesh/cones.h"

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

/* One thread's scratch for looks, and the answer of the last. */
typedef struct crowd_view {
    viewer eye; /* first, so that it leads to the rest */
    const crowd *group;
    int32_t *seen; /* ~point if a step to it may still be blocked */
    int32_t count;
    uint8_t *is_seen;
    double reach;
    double horizon; /* the same, with room for the rounding of vertices and distances */
    int32_t *near;  /* the members of `near_home` that are in reach */
    int32_t near_count, near_home;
} crowd_view;

bool crowd_view_create(crowd_view *view, const crowd *group, arena *memory);

/* Lists every point that a step from a place may reach, out of any of its free sectors. A finite
 * `reach` is the longest step, and needs tiles. */
void crowd_look(crowd_view *view, place from, double reach, deadline *timer);

#endif
