/* The options of one `solve` run. */
#ifndef LACAS_BATCH_SETTINGS_H
#define LACAS_BATCH_SETTINGS_H

#include "lacas.h"
#include "program/store/instances/instance_reader.h"
#include "program/support/option.h"

typedef struct solve_settings {
    lacas_options search;
    instance_layout layout;
    const char *output;
    const char *shard; /* "I/N", or NULL for the whole input */
    const char *oracle;
    const char *oracle_argument;
    int64_t threads; /* 0: as the environment says */
    bool force;
    bool quiet;
} solve_settings;

/* Rows marked `shapes_results` are recorded in results files, under their names with '_' for '-'.
 */
extern const option solve_options[];

solve_settings solve_default_settings(void);

#endif
