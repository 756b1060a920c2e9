/* Points and boxes of any dimension, as the kernels read them. spatial/ builds them. */
#ifndef LACAS_KERNELS_CUBOID_LAYOUT_H
#define LACAS_KERNELS_CUBOID_LAYOUT_H

#include "solver/base/deadline.h"
#include "solver/geometry/space_frame.h"
#include "solver/kernels/segment_layout.h"

/* One value for each member of a group. */
typedef struct lane_row {
    float lanes[GROUP_SIZE];
} lane_row;

/* Items in groups of sixteen, and above them levels of cells, each the box of one group below. A
 * group of points has a row for each axis. A group of boxes or cells has the rows of the low
 * corners, and then those of the high ones. The last group is padded with copies. */
typedef struct packed_tree {
    lane_row *levels[MOST_LEVELS];
    int32_t counts[MOST_LEVELS];
    int32_t top;
    int32_t dimensions;
    int32_t width;  /* the rows of a group of items */
    int32_t *names; /* by slot, which is an item's place in level 0 */
} packed_tree;

static inline float *packed_value(const packed_tree *tree, int32_t slot, int32_t row) {
    return &tree->levels[0][(int64_t)((uint32_t)slot / GROUP_SIZE) * tree->width + row]
                .lanes[(uint32_t)slot % GROUP_SIZE];
}

/* A bit for each member that a group really has. */
static inline uint32_t group_members(int32_t count, int32_t group) {
    return (UINT32_C(1) << min_int32(count - group * GROUP_SIZE, GROUP_SIZE)) - 1;
}

typedef struct dwindling_tree {
    packed_tree tree;
    uint16_t *left[MOST_LEVELS]; /* by group: the members that are, or hold, a point that is left */
} dwindling_tree;

/* Boxes that answer for steps within the locations' box. A flat tree has at most 256. */
typedef struct cuboid_index {
    const space_frame *view;
    packed_tree tree;
    const double *exact; /* by name */
} cuboid_index;

/* The points from which the distances to two foci sum to less than `length`. */
typedef struct ellipsoid {
    const float *foci[2];
    float length;
} ellipsoid;

/* Points of a tree, with their sums of distances. The arrays have room for a group more. */
typedef struct slot_list {
    int32_t *slots;
    float *sums;
    int32_t count;
} slot_list;

/* What a search from one end knows of a group of targets. */
typedef struct target_rows {
    lane_row cost;  /* arriving at this cost or over is useless */
    lane_row ahead; /* the distance to the other end */
    lane_row lean;  /* half of what that exceeds the distance from its own end by */
} target_rows;

typedef struct listed_group {
    int32_t group;
    uint32_t members;
} listed_group;

/* A look lists the targets that a source sees, and may reach at a useful cost. */
typedef struct space_look {
    const cuboid_index *boxes;
    const dwindling_tree *targets;
    const target_rows *rows;
    const double *coordinates; /* by name */
    const float *end;          /* the other one */
    int32_t source;            /* a slot */
    float cost;                /* of the source, rounded down */
    float ceiling;             /* for the cost of arriving, plus `ahead` */
    float leaning_ceiling;     /* and plus `lean` */
    double max_step;
    deadline *timer;

    listed_group *listed; /* scratch, for every group */
    int32_t *seen;        /* slots, and as ~slot some targets that lie in a box */
    int32_t seen_count;
    int64_t pairs; /* how many targets were decided one by one */
} space_look;

#endif
