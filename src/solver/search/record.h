/* A search's result, and the memory behind its arrays. It outlives the scratch arena, so that a
 * search that runs out of memory still has its best path. */
#ifndef LACAS_SEARCH_RECORD_H
#define LACAS_SEARCH_RECORD_H

#include "lacas.h"
#include "solver/base/buffer.h"
#include "solver/geometry/space.h"

typedef struct waypoint {
    union {
        point at;
        const double *beyond; /* with more than two dimensions; it must last until the offer */
    };
    int64_t location;
} waypoint;

typedef struct record {
    lacas_result result;
    int32_t dimensions;
    buffer draft; /* waypoints of a path in the making, from the goal back to the start */
    buffer path, path_points;
    buffer trace_time, trace_cost, trace_connect_calls;
    buffer tree;
} record;

void record_reset(record *log, int32_t dimensions);

double record_draft_cost(const record *log);

void record_reverse_draft(record *log);

/* Cuts off what leads from either end of the draft back to that end. */
void record_trim_draft(record *log);

/* Makes the draft the best path, as of the result's time and counts. False when out of memory. */
bool record_adopt_draft(record *log, double cost);

void record_free(record *log);

#endif
