/* Boxes in groups of sixteen, with a box around each group, and so on up to a short top level. */
#ifndef LACAS_SPATIAL_BOX_LEVELS_H
#define LACAS_SPATIAL_BOX_LEVELS_H

#include "solver/base/arena.h"
#include "solver/kernels/kernels.h"

/* A column for `count` items, its last group padded. NULL when refused. */
float *box_column(int32_t count, float padding, arena *memory);

/* Stacks levels on the filled level 0 until one has at most `top_size` boxes. Targets get at least
 * one, whose ceilings are left to set. A list holds up to `list_size` items. */
bool box_levels_stack(box_levels *boxes, int32_t top_size, int32_t list_size,
                      const kernels *vectors, arena *memory);

/* Gives a copy scratch of its own. */
bool box_levels_add_scratch(box_levels *boxes, arena *memory);

#endif
