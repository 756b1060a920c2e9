/* Solves one input file, or one shard of it, into a results file. */
#ifndef LACAS_BATCH_SOLVE_H
#define LACAS_BATCH_SOLVE_H

#include "program/batch/settings.h"
#include "program/support/exit_code.h"

/* Fails on settings that no input could make valid. */
bool batch_check_settings(const solve_settings *settings, failure *why);

/* Continues where an earlier run with the same settings stopped. Any code but EXIT_DONE comes with
 * a message. */
exit_code batch_solve(const char *input, const solve_settings *settings, failure *why);

#endif
