#include "program/batch/settings.h"
#include "program/batch/verify.h"
#include "program/cli/command.h"

#define FIELD(member) .offset = offsetof(verify_settings, member)

static const option options[] = {
    {"proofs", "N", "rows whose claims are checked by a plain search", FIELD(proofs),
     .type = OPTION_INTEGER, .maximum = INT32_MAX},
    {"max-points", "N", "the largest world in which that search runs", FIELD(max_points),
     .type = OPTION_INTEGER, .maximum = INT32_MAX},
    {"oracle", "FILE", "the plug-in that the results were solved with", FIELD(oracle),
     .type = OPTION_TEXT},
    {"oracle-arg", "TEXT", "passed to the plug-in, instead of the recorded text",
     FIELD(oracle_argument), .type = OPTION_TEXT},
    PYTHON_OPTION(verify_settings),
    {0},
};

static void set_defaults(void *settings) {
    *(verify_settings *)settings = (verify_settings){.proofs = 20, .max_points = 2500};
}

static exit_code run(const void *settings, operands arguments, failure *why) {
    return batch_verify(arguments.values[0], arguments.values[1], settings, why) ? EXIT_DONE
                                                                                 : EXIT_FAILED;
}

const command verify_command = {
    .name = "verify",
    .usage = "IN.h5 OUT.h5 [OPTIONS]",
    .summary = "check results against their instances",
    .description = "Checks every path and cost in exact arithmetic, without the solver's fast "
                   "paths. For the first rows it also checks optimal, no_solution and lower_bound "
                   "with a plain search. Exits with 1 if it finds a fault.",
    .options = options,
    .settings_size = sizeof(verify_settings),
    .set_defaults = set_defaults,
    .run = run,
    .fewest_operands = 2,
    .most_operands = 2,
    .operands_are_hdf5 = true,
    .group = GROUP_SOLVE,
};
