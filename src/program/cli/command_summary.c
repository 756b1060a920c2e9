#include "program/cli/command.h"
#include "program/report/summary.h"

static exit_code run(const void *settings, operands arguments, failure *why) {
    (void)settings;
    return summary_print(arguments.values, arguments.count, why) ? EXIT_DONE : EXIT_FAILED;
}

const command summary_command = {
    .name = "summary",
    .usage = "OUT.h5...",
    .summary = "compare results in a table",
    .description = "Prints, for each input and method, the status counts and the median and "
                   "quartiles of time, cost and connect calls. Methods are compared on the "
                   "instances that any of them solved, and costs with the proved optimum. The "
                   "shards of a run count as one method.",
    .run = run,
    .fewest_operands = 1,
    .most_operands = INT32_MAX,
    .operands_are_hdf5 = true,
    .group = GROUP_LOOK,
};
