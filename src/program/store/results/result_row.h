/* One row of a results file, and what the file says about all of them. */
#ifndef LACAS_STORE_RESULTS_RESULT_ROW_H
#define LACAS_STORE_RESULTS_RESULT_ROW_H

#include "lacas.h"
#include "program/support/attributes.h"

enum { STATUS_COUNT = LACAS_INVALID + 1 };

typedef struct result_row {
    int64_t instance;
    int64_t fingerprint; /* of the instance that was solved; 0 while pending */
    const char *name;    /* NULL if the input has no names */
    lacas_result result; /* without its tree */
} result_row;

typedef struct result_file_info {
    int64_t row_count;
    int64_t statuses[STATUS_COUNT]; /* known to readers only */
    bool has_names;
    /* The provenance: program_version, algorithm and every other option that shapes results,
     * input, input_path, input_identity, input_stamp, input_instances, scenario (if the input
     * names one), shard, host, slurm_job, threads, created. */
    attributes attributes;
} result_file_info;

/* A row without a path or any measurement, as for `pending` and `invalid`. */
result_row result_row_empty(int64_t instance, lacas_status status, lacas_reason reason);

#endif
