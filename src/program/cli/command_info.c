#include "program/cli/command.h"
#include "program/report/info.h"

static const option options[] = {INSTANCE_LAYOUT_OPTIONS(0), {0}};

static exit_code run(const void *layout, operands arguments, failure *why) {
    return info_print(arguments.values[0], *(const instance_layout *)layout, why) ? EXIT_DONE
                                                                                  : EXIT_FAILED;
}

const command info_command = {
    .name = "info",
    .usage = "F.h5",
    .summary = "describe an instance file or a results file",
    .description = "Prints the sizes of an instance file, or the status counts of a results file, "
                   "and then its attributes.",
    .options = options,
    .settings_size = sizeof(instance_layout),
    .run = run,
    .fewest_operands = 1,
    .most_operands = 1,
    .operands_are_hdf5 = true,
    .group = GROUP_LOOK,
};
