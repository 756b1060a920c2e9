/* The vector kernels, compiled once for each instruction set and chosen at run time. */
#ifndef LACAS_KERNELS_KERNELS_H
#define LACAS_KERNELS_KERNELS_H

#include "lacas.h"
#include "solver/base/deadline.h"
#include "solver/kernels/beam_layout.h"
#include "solver/kernels/due_layout.h"
#include "solver/kernels/segment_layout.h"
#include "solver/kernels/tree_layout.h"

typedef struct kernels {
    /* Whether all coordinates are in the exact range. If so, `bounds` is their box. */
    bool (*measure)(const point *points, int64_t count, box *bounds);

    /* Moves the points of a range that are below the pivot along an axis to its front, and returns
     * their number. `spare` has two columns. */
    int32_t (*partition)(const point_columns *points, int32_t first, int32_t count,
                         const point_columns *spare, int32_t axis, double pivot);

    /* Gives a cell the box of its points. */
    void (*bound)(const point_columns *points, kd_node *node, int32_t cell);

    /* Adds the points below a node that lie in the ring. */
    void (*collect_ring)(kd_ring *ring, const kd_node *node);

    /* Adds the arcs from the scan's source to the points below a node that fall due. */
    void (*list_due)(due_scan *scan, const due_node *node);

    /* Moves the `wanted` least items by (key, index) to the front, in order. If a deadline is given
     * and stops it, the order is unfinished. */
    void (*sort)(ranking items, int32_t wanted, deadline *timer);

    /* Lists, in the index's scratch memory, the segments that may touch a step; returns how many.
     */
    int32_t (*segments_along)(const segment_index *segments, float_point from, float_point to);

    /* The same for the segments whose boxes overlap `area` but not `done`. */
    int32_t (*segments_within)(const segment_index *segments, float_box area, float_box done);

    /* Drops the targets that a segment surely hides from the source, and marks those in doubt. If
     * the deadline stops it, it drops the rest too. */
    void (*fan)(const segment_index *segments, float_point source, fan_targets *targets,
                deadline *timer);

    /* Lists the targets that a source at some cost may improve and may see. The work follows what
     * is seen. If the deadline stops it, the list is unfinished. */
    void (*look)(const segment_index *segments, float_point source, float cost, look_space *space,
                 deadline *timer);

    /* Sets the ceiling and the excess of box `group` of a level of targets. */
    void (*merge_ceilings)(const box_level *below, int32_t group, const box_level *level,
                           float rise);

    /* Sets box `group` of a level to cover that group of the level below. */
    void (*merge_boxes)(const box_level *below, int32_t group, const box_level *level);

    /* Lists the names of the beams that hold a point, and returns how many. One whose side is
     * within `doubt` of it comes as its complement. It may write a vector past the list's end. */
    int32_t (*beams_holding)(const beam_block *blocks, int32_t block_count, float_point at,
                             float doubt, int32_t *names);

    const struct cuboid_kernels *cuboids;
} kernels;

extern const kernels portable_kernels, avx2_kernels, avx512_kernels;

/* The choice must be one that this processor runs. */
const kernels *kernels_for(lacas_vector choice);

#endif
