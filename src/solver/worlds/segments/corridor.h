/* Lower bounds from taut paths, which may bend at the segments' ends and not only at locations.
 * docs/algorithms.md shows why no real path is shorter. */
#ifndef LACAS_SOLVER_WORLDS_SEGMENTS_CORRIDOR_H
#define LACAS_SOLVER_WORLDS_SEGMENTS_CORRIDOR_H

#include "solver/base/heap.h"
#include "solver/worlds/segments/joint.h"
#include "solver/worlds/segments/visibility.h"

/* A best-first search over the segments' ends. It can be resumed. */
typedef struct corner_search {
    site_set corners;
    heap open;
} corner_search;

typedef struct corridor {
    corner_search backward; /* from the goal; the start is one of its sites */
    joint *joints;          /* by end, classified when first seen */
    double shortest;        /* the taut path; infinite if none is under the bound */
    int32_t start_site;
    bool has_joints;
} corridor;

/* Finds the shortest taut path under `bound`. */
bool corridor_create(corridor *self, search *task, const segment_index *segments, double bound);

/* A guess at how much longer than the taut path the best path over locations is. */
double corridor_guess_detour(const corridor *self);

/* The locations that may lie on a path shorter than `bound`, with both their lower bounds, as
 * site_set_create takes them. */
bool corridor_locations(corridor *self, double bound, site_set *out);

#endif
