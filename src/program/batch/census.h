/* How many queries each world has, and where in the file they lie.
 *
 * It covers the whole input, whatever part of it a run solves. So every shard and every continued
 * run plans the same index, and gives the same rows. */
#ifndef LACAS_BATCH_CENSUS_H
#define LACAS_BATCH_CENSUS_H

#include "program/store/instances/instance_reader.h"

/* Zero-initialise it. */
typedef struct census {
    struct world_tally *tallies; /* NULL if no world has two queries */
    int32_t shift;               /* among very many worlds, 2^shift neighbours share a tally */
} census;

typedef struct world_demand {
    lacas_plan plan;
    int64_t first, last; /* its instances lie between these */
    bool is_alone;       /* no other world of several queries has one among them */
} world_demand;

/* Reads the input's lists. If a stop is requested it returns at once, and must not be used. */
bool census_take(census *counts, instance_reader *reader, failure *why);

bool census_is_shared(const census *counts, int64_t world);

/* For a world that is shared. Those whose instances mingle divide the limit of `wish`. */
world_demand census_demand(const census *counts, const instance *any, lacas_plan wish);

void census_free(census *counts);

#endif
