/* Reads what Slurm's commands print. A site may put any text of its own around it. */
#ifndef LACAS_CLUSTER_REPLIES_H
#define LACAS_CLUSTER_REPLIES_H

#include <stdbool.h>
#include <stdint.h>

/* All of these cut up the text that they are given. */

/* The id from `sbatch --parsable`; 0 if there is none. */
int64_t reply_job_id(char *text);

/* The most tasks that one array may have, from `scontrol show config`; `usual` if it does not say.
 */
int64_t reply_array_size(char *text, int64_t usual);

#define REPLY_JOB_FORMAT "--format=%F %K %t %j"

typedef struct listed_job {
    int64_t id;
    int64_t index; /* 0 outside an array */
    const char *state;
    const char *name;
} listed_job;

/* One line from squeue. False if it is not that of a job. */
bool reply_listed_job(char *line, listed_job *job);

#define REPLY_CORES_FORMAT "--format=cores %c"

/* The cores of the largest node, from sinfo; 0 if none is listed. */
int64_t reply_most_cores(char *text);

/* Whether `sbatch --test-only` may have refused a job only because it cannot start as things are.
 */
bool reply_is_about_now(const char *complaint);

#endif
