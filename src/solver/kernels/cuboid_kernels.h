/* The kernels for boxes and points of any dimension. Each set of `kernels` has its own. */
#ifndef LACAS_KERNELS_CUBOID_KERNELS_H
#define LACAS_KERNELS_CUBOID_KERNELS_H

#include "solver/kernels/cuboid_layout.h"

typedef struct cuboid_kernels {
    /* Whether a step meets no box. It is exact. */
    bool (*step_is_clear)(const cuboid_index *boxes, const double *from, const double *to,
                          deadline *timer);

    /* The same for the steps from one location to many. If the deadline stops it, the rest of
     * `allowed` is left as it was. */
    void (*steps_are_clear)(const cuboid_index *boxes, const double *coordinates, int32_t from,
                            const int32_t *to, int32_t count, uint8_t *allowed, deadline *timer);

    /* Lists the points that lie in an ellipsoid, up to rounding. */
    void (*survey)(const packed_tree *tree, const ellipsoid *shape, slot_list *found);

    /* Copies the slots whose sums are under a limit, and may write a group more. Returns how many.
     */
    int32_t (*slots_under)(const slot_list *list, float sum, int32_t *slots);

    /* Sets the rows of the searches from both ends, with no target reached. */
    void (*rate_targets)(const packed_tree *targets, const float *const ends[2],
                         target_rows *const rows[2]);

    /* Sets `seen`, which is exact about boxes and `max_step`, but may hold targets whose cost is
     * just too high. If the deadline stops it, the list is unfinished. */
    void (*look)(space_look *asked);
} cuboid_kernels;

#endif
