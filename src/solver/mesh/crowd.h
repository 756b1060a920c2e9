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
} crowd;

/* The points are strictly inside the frame. False when an arena or the deadline says no. */
bool crowd_build(crowd *group, arena *memory, arena *scratch, deadline *timer);

/* One thread's scratch for looks, and the answer of the last. */
typedef struct crowd_view {
    viewer eye; /* first, so that it leads to the rest */
    const crowd *group;
    int32_t *seen; /* ~point if a step to it may still be blocked */
    int32_t count;
    uint8_t *is_seen;
} crowd_view;

bool crowd_view_create(crowd_view *view, const crowd *group, arena *memory);

/* Lists every point that a step from a place may reach, out of any of its free sectors. */
void crowd_look(crowd_view *view, place from, deadline *timer);

#endif
