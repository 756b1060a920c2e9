/* One thread's solver, which keeps a world's structures for as long as its instances come. */
#ifndef LACAS_BATCH_WORKER_H
#define LACAS_BATCH_WORKER_H

#include "program/batch/plugin.h"
#include "program/batch/shared_worlds.h"
#include "program/store/results/result_row.h"

/* Start with {.session = {.source = plugin}}. */
typedef struct worker {
    plugin_session session;
    shared_worlds *shared; /* optional; the options then need `should_stop` */
    shared_entry *entry;   /* of the current world, if that is shared */
    lacas_solver *solver;
    lacas_world world; /* as the file gave it */
    int64_t world_index;
} worker;

/* The row points into the solver and the instance. In a shared world, it may leave its path's
 * points to the input. */
bool worker_solve(worker *self, const instance *next, lacas_options *options, result_row *row,
                  failure *why);

void worker_free(worker *self);

#endif
