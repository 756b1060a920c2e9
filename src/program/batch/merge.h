/* Joins the results of all the shards of one run. */
#ifndef LACAS_BATCH_MERGE_H
#define LACAS_BATCH_MERGE_H

#include "program/support/exit_code.h"
#include "program/support/failure.h"

#include <stdint.h>

typedef struct merge_settings {
    const char *output;
    const char *input; /* optional: where the instance file is now */
    bool force;
    bool quiet;
} merge_settings;

exit_code batch_merge(const char *const *parts, int64_t count, const merge_settings *settings,
                      failure *why);

#endif
