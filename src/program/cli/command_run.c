#include "program/cli/command.h"
#include "program/cluster/steps.h"
#include "program/support/stop.h"

#define FIELD(member) .offset = offsetof(step_settings, member)

static const option options[] = {
    {"threads", "N",
     "solver threads; 0 follows the job file, the Slurm allocation or the environment, in this "
     "order",
     FIELD(threads), .type = OPTION_INTEGER, .maximum = 4096},
    {"step", "STEP",
     "do one step only, as the Slurm scripts do; count prints how many instances a task has "
     "finished",
     FIELD(step), .type = OPTION_CHOICE, .choice = campaign_step_name},
    {"task", "T", "for the steps solve and count: shard T % shards of run T / shards", FIELD(task),
     .type = OPTION_INTEGER, .maximum = INT32_MAX},
    QUIET_OPTION(step_settings),
    {0},
};

static void set_defaults(void *settings) {
    *(step_settings *)settings = (step_settings){.task = -1};
}

static exit_code run(const void *settings, operands arguments, failure *why) {
    campaign plan = {0};
    exit_code code = EXIT_USAGE;
    stop_on_signals();
    if (campaign_load(&plan, arguments.values[0], why)) {
        code = campaign_do(&plan, settings, why);
    }
    campaign_free(&plan);
    return code;
}

const command run_command = {
    .name = "run",
    .usage = "JOB.ini [OPTIONS]",
    .summary = "run the campaign of a job file on this machine",
    .description = "Generates the instances, solves each input with each combination of options, "
                   "prints the summary and writes the report. Finished work is not done again.\n"
                   "JOB.ini may also be the name of a job file that comes with lacas, such as "
                   "quick. Paths in it are relative to the current folder.",
    .options = options,
    .settings_size = sizeof(step_settings),
    .set_defaults = set_defaults,
    .run = run,
    .fewest_operands = 1,
    .most_operands = 1,
    .group = GROUP_CAMPAIGN,
};
