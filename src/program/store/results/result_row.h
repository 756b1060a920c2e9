/* One row of a results file, and what the file says about all of them. */
#ifndef LACAS_STORE_RESULTS_RESULT_ROW_H
#define LACAS_STORE_RESULTS_RESULT_ROW_H

#include "lacas.h"
#include "program/support/attributes.h"

enum { STATUS_COUNT = LACAS_INVALID + 1 };

/* The parts of a row that a reader loads only on request, since they cost most, or that a file
 * may lack. */
enum {
    RESULT_NAMES = 1,
    RESULT_LOCATIONS = 2,                /* of the paths, without their points */
    RESULT_PATHS = RESULT_LOCATIONS | 4, /* with them */
    RESULT_TRACES = 8,
    RESULT_ENDS = 16,
    RESULT_END_IDS = 32,
    RESULT_PATH_IDS = 64,
    RESULT_IDS = RESULT_END_IDS | RESULT_PATH_IDS,
    RESULT_EVERYTHING = 127,
    RESULT_NO_FIGURES = 128 /* leaves out the columns from `reason` to `fingerprint` */
};

/* Ids that follow one another, each with its terminator. The size is 0 if they are not known. */
typedef struct id_list {
    const char *text;
    int64_t size;
} id_list;

/* What a row says of its instance, so that results can be read without their input. */
typedef struct row_labels {
    int64_t start, goal; /* -1 if not known, or no index */
    id_list end_ids;     /* of the start and the goal */
    id_list path_ids;    /* one for each waypoint */
} row_labels;

typedef struct result_row {
    int64_t instance;
    int64_t fingerprint; /* of the instance that was solved; 0 while pending */
    const char *name;    /* NULL if the input has no names */
    lacas_result result; /* without its tree */
    int32_t dimensions;  /* of the path's points */
    row_labels labels;
    int64_t world; /* on the way through a journal: it has the path's points, if those are NULL */
} result_row;

typedef struct result_file_info {
    int64_t row_count;
    int64_t statuses[STATUS_COUNT]; /* known to readers only */
    int32_t dimensions;
    bool has_names;
    bool has_ends; /* files of release 0.1.0 lack them, and the ids */
    bool has_ids;
    bool omits_paths; /* every row's path is empty, whatever its status */
    /* The provenance: program_version, algorithm and every other option that shapes results,
     * input, input_path, input_identity, input_stamp, input_instances, scenario (if the input
     * names one), dimensions (likewise), shard, host, slurm_job, threads, created. */
    attributes attributes;
} result_file_info;

/* A row without a path or any measurement, as for `pending` and `invalid`. */
result_row result_row_empty(int64_t instance, lacas_status status, lacas_reason reason);

#endif
