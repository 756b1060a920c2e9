/* A campaign's jobs in Slurm's queue. They are found by name, so nothing has to be remembered:
 * NAME.FOLDER.PLAN.KIND, where FOLDER and PLAN are hashes of the output folder and of the runs, and
 * KIND is "prepare", "merge", or the number of an array's first task. */
#ifndef LACAS_CLUSTER_QUEUE_H
#define LACAS_CLUSTER_QUEUE_H

#include "program/cluster/campaign.h"

/* Seconds to wait for an answer that one can do without. A controller that is down takes Slurm's
 * commands about 10 to report, and a missing slurm.conf 60. */
#define QUEUE_PATIENCE 15.0

typedef enum job_state { JOB_ABSENT, JOB_WAITING, JOB_RUNNING, JOB_ENDING } job_state;

typedef struct queued_job {
    int64_t id;
    job_state state;
} queued_job;

/* Zero-initialise it. */
typedef struct queue {
    const char *mark; /* ".FOLDER.PLAN." */
    int64_t array_size;
    uint8_t *tasks;            /* a job_state for each */
    queued_job prepare, merge; /* the latest of each */
    buffer arrays;             /* the int64_t id of each array that has tasks in the queue */
    int64_t other_job;         /* one that works in the same folder from another plan; 0 if none */
    bool some_ending;
} queue;

/* Makes it a queue without jobs. */
bool queue_clear(queue *jobs, campaign *plan, failure *why);

/* Asks Slurm, giving each command `patience` seconds, or all it takes if that is 0. Without Slurm
 * on the PATH, the queue is empty. */
bool queue_read(queue *jobs, campaign *plan, double patience, failure *why);

/* Whether a merge job is queued that came after every array, and so waits for them all. */
bool queue_has_last_merge(const queue *jobs);

/* The name of a log in the output folder: of a task, or of an index of the array at `first`. */
const char *queue_task_log(const queue *jobs, campaign *plan, int64_t task);
const char *queue_array_log(campaign *plan, int64_t first, const char *index);

void queue_free(queue *jobs);

#endif
