/* Builds and runs the sbatch commands of a campaign. */
#ifndef LACAS_CLUSTER_SBATCH_H
#define LACAS_CLUSTER_SBATCH_H

#include "program/cluster/queue.h"

typedef enum sbatch_mode { SBATCH_PRINT, SBATCH_TEST, SBATCH_SUBMIT } sbatch_mode;

typedef struct sbatch_job {
    const char *step;       /* names the script */
    const char *array;      /* its indices; NULL for a single job */
    int64_t first;          /* the task of index 0 */
    const char *dependency; /* "" for none */
} sbatch_job;

typedef struct sbatch {
    campaign *plan;
    const queue *jobs;
    const char *folder;   /* the output folder in full, with a closing slash */
    const char *job_path; /* what the jobs read */
    sbatch_mode mode;
    failure doubt; /* why a test was refused, if Slurm may queue the job all the same */
} sbatch;

/* Returns the job's id, or a stand-in for it if nothing is submitted. NULL on failure. */
const char *sbatch_submit(sbatch *caller, sbatch_job job, failure *why);

#endif
