/* Separate random polygons that cover about a quarter of the unit square, and none of its rim. */
#ifndef LACAS_SCENARIO_ISLANDS_H
#define LACAS_SCENARIO_ISLANDS_H

#include "lacas.h"
#include "solver/base/buffer.h"
#include "solver/base/random.h"

enum { MOST_ISLAND_VERTICES = 8 };

/* Zero-initialise it. */
typedef struct islands {
    buffer vertices, ring_offsets, polygon_offsets;
} islands;

/* Makes `world` one of these polygons, and appends their convex corners. False when out of memory.
 */
bool islands_make(islands *made, random_source *random, int64_t count, lacas_world *world,
                  buffer *corners);

void islands_free(islands *made);

#endif
