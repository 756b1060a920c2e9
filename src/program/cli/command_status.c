#include "program/cli/command.h"
#include "program/cluster/status.h"

static exit_code run(const void *settings, operands arguments, failure *why) {
    campaign plan = {0};
    exit_code code = EXIT_USAGE;
    (void)settings;
    if (campaign_load(&plan, arguments.values[0], why)) {
        code = campaign_print_status(&plan, why) ? EXIT_DONE : EXIT_FAILED;
    }
    campaign_free(&plan);
    return code;
}

const command status_command = {
    .name = "status",
    .usage = "JOB.ini",
    .summary = "show how far a campaign has come",
    .description =
        "Counts the done, running, waiting and failed tasks of each run, and names the log of each "
        "failure. It reads the output folder and squeue, and needs no sacct. If Slurm does not "
        "answer, it shows what the files say.",
    .run = run,
    .fewest_operands = 1,
    .most_operands = 1,
    .group = GROUP_CAMPAIGN,
};
