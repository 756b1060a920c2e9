/* The vector kernels, compiled once for each instruction set and chosen at run time. */
#ifndef LACAS_KERNELS_KERNELS_H
#define LACAS_KERNELS_KERNELS_H

#include "lacas.h"
#include "solver/spatial/kd_query.h"
#include "solver/spatial/segment_index.h"
#include "solver/spatial/target_set.h"

/* The most keys that `sort_few` takes. */
enum { SORT_FEW = 96 };

typedef struct kernels {
    /* Whether all coordinates are in the exact range. If so, `bounds` is their box. */
    bool (*measure)(const point *points, int64_t count, box *bounds);

    /* Moves the points of a range whose coordinate is below the pivot to its front, and returns
     * their number. */
    int32_t (*partition)(point_columns points, point_columns spare, int32_t count, bool along_y,
                         double pivot);

    /* The box of `count` points. */
    box (*bound)(point_columns points, int32_t count);

    /* Adds the points below a node that lie in the query's ring. */
    void (*collect_ring)(kd_query *query, const kd_node *node);

    /* Sorts by (key, index). */
    void (*sort_few)(ranking items);

    /* Lists, in the index's scratch memory, the segments that may touch a step; returns how many.
     */
    int32_t (*segments_along)(const segment_index *segments, float_point from, float_point to);

    /* Drops the targets that a segment surely hides from the source, and marks those in doubt. If
     * the deadline stops it, it drops the rest too. */
    void (*fan)(const segment_index *segments, float_point source, fan_targets *targets,
                deadline *timer);

    /* Lists the members of a set that a source at some cost may improve, if it sees them. Returns
     * the number left out because their whole cell is hidden. */
    int64_t (*select_targets)(const target_set *set, const segment_index *segments,
                              float_point source, float cost, fan_targets *targets);

    /* Sets box `group` of a level to cover that group of the level below. */
    void (*merge_boxes)(const box_level *below, int32_t group, const box_level *level);
} kernels;

extern const kernels portable_kernels, avx2_kernels, avx512_kernels;

/* The choice must be one that this processor runs. */
const kernels *kernels_for(lacas_vector choice);

#endif
