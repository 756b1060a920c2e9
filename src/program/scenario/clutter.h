/* Random boxes in the unit cube of any dimension, and locations between them. */
#ifndef LACAS_SCENARIO_CLUTTER_H
#define LACAS_SCENARIO_CLUTTER_H

#include "lacas.h"
#include "solver/base/buffer.h"
#include "solver/base/random.h"

/* Zero-initialise it. */
typedef struct clutter {
    buffer boxes, is_free;
    lacas_solver *solver; /* tells which points are free */
} clutter;

/* Makes `world`, which has its dimensions, one of so many boxes. They get smaller as they get more.
 * Its first two locations are ends near opposite corners, with a box between them. False when out
 * of memory. */
bool clutter_make(clutter *made, random_source *random, int64_t box_count, int64_t point_count,
                  lacas_world *world, buffer *points);

void clutter_free(clutter *made);

#endif
