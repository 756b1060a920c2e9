#include "program/cli/command.h"
#include "program/cluster/idle_keys.h"
#include "program/cluster/submit.h"

static const option options[] = {
    {"dry-run", NULL, "print the sbatch commands, and submit nothing", .type = OPTION_SWITCH},
    {0},
};

static exit_code run(const void *settings, operands arguments, failure *why) {
    campaign plan = {0};
    exit_code code = EXIT_USAGE;
    if (campaign_load(&plan, arguments.values[0], why)) {
        campaign_note_idle_keys(&plan);
        code = campaign_submit(&plan, *(const bool *)settings, why) ? EXIT_DONE : EXIT_FAILED;
    }
    campaign_free(&plan);
    return code;
}

const command submit_command = {
    .name = "submit",
    .usage = "JOB.ini [--dry-run]",
    .summary = "run the campaign of a job file on Slurm",
    .description = "Submits a preparation job, a job array of shards, and a merge that depends on "
                   "them. Submitting again does only what is neither finished nor in the queue.",
    .options = options,
    .settings_size = sizeof(bool),
    .run = run,
    .fewest_operands = 1,
    .most_operands = 1,
    .group = GROUP_CAMPAIGN,
};
