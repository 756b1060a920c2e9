/* The part of the world that paths shorter than a bound can use: an ellipse around the start and
 * the goal. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_REGION_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_REGION_H

#include "solver/worlds/segments/visibility.h"

/* The distance between neighbours, if the locations were spread evenly over their box. */
static inline double world_spacing(const search *task) {
    const box area = task->world->bounds;
    return sqrt((area.high.x - area.low.x) / task->count) * sqrt(area.high.y - area.low.y);
}

/* How many locations a step could then reach. Infinite without a `max_step`. */
static inline double world_neighbours(const search *task) {
    const double spacings = task->options->max_step / world_spacing(task);
    return 3.14 * spacings * spacings;
}

/* Its segments, in a frame of their own. There single precision stays sharp, also for a short query
 * in a large world. NULL if the search halted. */
const segment_index *region_segments(search *task, double bound);

/* Its locations, or every `stride`th of them with both ends, for a search toward one end. The
 * segments' region must hold this one. */
bool region_locations(site_set *out, search *task, const segment_index *segments, int32_t toward,
                      double bound, int32_t stride);

#endif
