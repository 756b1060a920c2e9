/* Exact tests on taut paths, which may touch walls but not slip through where walls join. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_JOINT_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_JOINT_H

#include "solver/spatial/segment_index.h"

typedef enum joint_kind {
    JOINT_UNKNOWN,
    JOINT_LONE,   /* a free end */
    JOINT_CONVEX, /* several walls meet within less than a half turn */
    JOINT_NONE    /* no taut path bends here, or another wall's end stands for this one */
} joint_kind;

/* A wall's end. The walls that meet there fill the angle from `right` anticlockwise to `left`. */
typedef struct joint {
    point right, left;
    joint_kind kind;
} joint;

/* Ends are numbered 2 * wall and 2 * wall + 1. */
static inline point wall_end(const wall_index *walls, int32_t end) {
    return end % 2 == 0 ? walls->exact[end / 2].a : walls->exact[end / 2].b;
}

joint joint_classify(const wall_index *walls, int32_t end);

/* Whether a point lies strictly inside the joint's angle. */
bool joint_faces(const joint *walls, point at, point other);

/* Whether a taut path that bends at the joint can run straight on to a point. */
bool joint_is_tangent(const joint *walls, point at, point other);

/* Whether walls surely bar a taut path from a step: they cross it, or walls that touch one another
 * on it lead off to both sides. Walls that touch only its last point do not count. */
bool joints_block(const wall_index *walls, segment step);

#endif
