/* Judges one result with the plainest code there is: every wall, one at a time, and a simple A*. */
#ifndef LACAS_BATCH_CHECKER_H
#define LACAS_BATCH_CHECKER_H

#include "lacas.h"
#include "program/support/failure.h"

typedef struct judge {
    lacas_world world;
    int64_t start, goal;
    bool oracle_failed;
} judge;

/* Whether the instance is one that must be reported as invalid. */
bool judge_is_invalid(const judge *self);

/* These return NULL, or a sentence on the fault. */
const char *judge_path(judge *self, const lacas_result *result);
const char *judge_claims(const lacas_result *result, double optimum);

/* Infinite if there is no path. */
bool judge_optimum(judge *self, double *optimum, failure *why);

#endif
