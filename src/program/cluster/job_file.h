/* A job file, checked. docs/jobs.md describes it. */
#ifndef LACAS_CLUSTER_JOB_FILE_H
#define LACAS_CLUSTER_JOB_FILE_H

#include "program/batch/generate.h"
#include "program/batch/settings.h"
#include "program/cluster/ini.h"

enum { MOST_SWEEPS = 32 };

/* An option of `solve` with all its values. */
typedef struct sweep {
    const option *row;
    const char **values;
    int64_t count;
    int64_t line;
} sweep;

/* Zero-initialise it. */
typedef struct job_file {
    ini_file ini;
    const char *output;
    bool report;

    const char **files; /* these two end with NULL, or are NULL */
    const char **scenarios;
    int64_t files_line, scenarios_line;
    generate_settings generate;

    sweep sweeps[MOST_SWEEPS];
    int32_t sweep_count;

    const char *job_name;
    int64_t shards;
    int64_t throttle; /* 0 for none */
    double warning;   /* seconds; 0 if not given */
    double time_limit;
    buffer sbatch_flags; /* const char * */
} job_file;

bool job_file_read(job_file *job, const char *path, failure *why);

void job_file_free(job_file *job);

#endif
