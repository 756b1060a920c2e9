/* The threads of a run: OpenMP threads that solve, and two in the background that keep the
 * journal synced and the results file up to date. */
#ifndef LACAS_BATCH_THREADS_H
#define LACAS_BATCH_THREADS_H

#include "program/batch/plugin.h"
#include "program/batch/progress.h"
#include "program/batch/shared_worlds.h"
#include "program/support/output_lock.h"

typedef struct thread_job {
    instance_queue *instances;
    shared_worlds *shared;
    const plugin *oracle;
    const lacas_options *options;
    journal *log;
    output_lock *lock;
    ordered_writer *results;
    progress *meter;
} thread_job;

/* Returns when the instances run out, a stop is requested, or something fails. Every finished row
 * that could be written is then in the journal. */
bool threads_run(const thread_job *job, int64_t *solved, failure *why);

/* How many threads will run: those of a request that OpenMP grants. A request of 0 follows
 * OMP_NUM_THREADS, or else SLURM_CPUS_PER_TASK within the affinity mask. */
int64_t threads_settle_count(int64_t requested, int64_t instances);

/* The request that fills this process's Slurm allocation, whatever OMP_NUM_THREADS and OMP_DYNAMIC
 * say. 0 outside one. */
int64_t threads_claim_allocation(void);

#endif
