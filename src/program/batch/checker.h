/* Checks one result with the plainest code there is: every obstacle, one at a time, and a simple
 * A*.
 */
#ifndef LACAS_BATCH_CHECKER_H
#define LACAS_BATCH_CHECKER_H

#include "lacas.h"
#include "program/support/failure.h"

/* Zero-initialise it, and set `max_step`. */
typedef struct checker {
    lacas_world world;
    bool world_is_valid;
    void *prepared;
    int64_t start, goal;
    double gap, max_step; /* of the run */
    bool omits_paths;
    bool oracle_failed;
} checker;

bool checker_enter(checker *self, const lacas_world *world, failure *why);
void checker_free(checker *self);

/* Whether the instance is one that must be reported as invalid. */
bool checker_is_invalid(const checker *self);

/* These return NULL, or a sentence on the fault. */
const char *checker_path(checker *self, const lacas_result *result);
const char *checker_blocked_end(checker *self, const lacas_result *result);
const char *checker_gap(const checker *self, const lacas_result *result);
const char *checker_claims(const lacas_result *result, double optimum);

/* Infinite if there is no path. */
bool checker_optimum(checker *self, double *optimum, failure *why);

#endif
