/* The eight scenarios of the paper, one of polygons and two of boxes. The paper gives no obstacle
 * counts, so its are a reconstruction. */
#ifndef LACAS_SCENARIO_SCENARIO_H
#define LACAS_SCENARIO_SCENARIO_H

#include "program/scenario/clutter.h"
#include "program/scenario/islands.h"
#include "program/support/failure.h"
#include "solver/base/buffer.h"

enum { SCENARIO_DEFAULT = -1, PAPER_SCENARIOS = 8 };

typedef struct scenario_request {
    int32_t scenario;
    uint64_t seed;
    int64_t points;    /* or SCENARIO_DEFAULT */
    int64_t obstacles; /* likewise */
} scenario_request;

/* Zero-initialise it; making another instance in it reuses its memory. */
typedef struct scenario_instance {
    lacas_world world;
    int64_t start, goal;
    buffer points, segments;
    islands polygons;
    clutter boxes;
} scenario_instance;

/* Names from 0 up, then NULL. */
const char *scenario_name(int32_t number);

/* Sets `*number`, or fails with the nearest name. */
bool scenario_find(const char *name, int32_t *number, failure *why);

/* Fails if the scenario cannot have these sizes. */
bool scenario_check(const scenario_request *request, failure *why);

/* The instance depends on the request and the index alone. False when out of memory. */
bool scenario_make(const scenario_request *request, int64_t index, scenario_instance *made);

void scenario_instance_free(scenario_instance *made);

#endif
