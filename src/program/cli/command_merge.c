#include "program/batch/merge.h"
#include "program/cli/command.h"
#include "program/support/stop.h"

#define FIELD(member) .offset = offsetof(merge_settings, member)

static const option options[] = {
    {"output", "OUT.h5", "the merged results file", FIELD(output), .type = OPTION_TEXT,
     .letter = 'o', .writes = FORMAT_HDF5, .required = true},
    {"input", "IN.h5",
     "the instance file to check the parts against; needed if they were solved from copies that "
     "are gone",
     FIELD(input), .type = OPTION_TEXT, .reads_hdf5 = true},
    FORCE_OPTION(merge_settings),
    QUIET_OPTION(merge_settings),
    {0},
};

static exit_code run(const void *settings, operands arguments, failure *why) {
    stop_on_signals();
    return batch_merge(arguments.values, arguments.count, settings, why);
}

const command merge_command = {
    .name = "merge",
    .usage = "-o OUT.h5 PART.h5...",
    .summary = "join the results of all the shards of a run",
    .description = "Writes the file that a run without shards would have written. Missing, "
                   "repeated, unfinished and foreign parts are named, and nothing is written then.",
    .options = options,
    .settings_size = sizeof(merge_settings),
    .run = run,
    .fewest_operands = 1,
    .most_operands = INT32_MAX,
    .operands_are_hdf5 = true,
    .group = GROUP_SOLVE,
};
