/* Exact tests on taut paths, which may touch segments but not slip through where segments join. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_JOINT_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_JOINT_H

#include "solver/spatial/segment_index.h"

typedef enum joint_kind {
    JOINT_UNKNOWN,
    JOINT_LONE,   /* a free end */
    JOINT_CONVEX, /* several segments meet within less than a half turn */
    JOINT_NONE    /* no taut path bends here, or another segment's end stands for this one */
} joint_kind;

/* A segment's end. The segments that meet there fill the angle from `right` anticlockwise to
 * `left`. */
typedef struct joint {
    point right, left;
    joint_kind kind;
} joint;

joint joint_classify(const segment_index *segments, int32_t end);

/* Whether a point lies strictly inside the joint's angle. */
bool joint_faces(const joint *bend, point at, point other);

/* Whether a taut path that bends at the joint can run straight on to a point. */
bool joint_is_tangent(const joint *bend, point at, point other);

/* Whether segments surely bar a taut path from a step: they cross it, or segments that touch one
 * another on it lead off to both sides. Segments that touch only its last point do not count. */
bool joints_block(const segment_index *segments, segment step);

#endif
