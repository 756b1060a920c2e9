/* A job file expanded into runs: each input with each combination of options.
 *
 * On Slurm, task t solves shard t % shards of run t / shards. */
#ifndef LACAS_CLUSTER_CAMPAIGN_H
#define LACAS_CLUSTER_CAMPAIGN_H

#include "program/cluster/job_file.h"

typedef struct campaign_input {
    const char *name;
    const char *path;
    int32_t scenario; /* -1 for a user's file */
} campaign_input;

typedef struct campaign_run {
    const char *name;
    const campaign_input *input;
    solve_settings settings; /* of the whole run, with its final output */
} campaign_run;

/* Zero-initialise it. */
typedef struct campaign {
    job_file job;
    campaign_input *inputs;
    int64_t input_count;
    campaign_run *runs;
    int64_t run_count;
    int64_t task_count;
} campaign;

/* `path` may also be the name of a job file that comes with lacas. */
bool campaign_load(campaign *plan, const char *path, failure *why);

/* A path in the output folder. Texts live as long as the campaign; see ini_text. */
const char *campaign_path(campaign *plan, const char *name);

solve_settings campaign_task_settings(campaign *plan, int64_t task);

generate_settings campaign_generate_settings(const campaign *plan, const campaign_input *input);

/* Creates a folder in the output folder, and those above it. */
bool campaign_make_folder(campaign *plan, const char *name, failure *why);

/* The path of a file that comes with lacas, such as "slurm/solve.sh". NULL if it is not found. */
const char *campaign_shipped_file(ini_file *texts, const char *name);

void campaign_free(campaign *plan);

#endif
