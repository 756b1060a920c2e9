/* The look that lists the points of a crowd that are in sight. */
#ifndef LACAS_MESH_CROWD_LOOK_H
#define LACAS_MESH_CROWD_LOOK_H

#include "solver/mesh/cones.h"
#include "solver/mesh/crowd.h"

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
