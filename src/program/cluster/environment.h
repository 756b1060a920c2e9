/* The environment in which Slurm's commands run, and which the jobs inherit. */
#ifndef LACAS_CLUSTER_ENVIRONMENT_H
#define LACAS_CLUSTER_ENVIRONMENT_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

/* Removes from this process's environment whatever would hide a campaign's jobs, undo what they
 * rely on, or describe another job to them. Each setting of sbatch that goes gets a note. Call it
 * before any thread is started. */
bool environment_clear_for_slurm(buffer *notes, failure *why);

#endif
