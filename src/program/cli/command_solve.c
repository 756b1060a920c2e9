#include "program/batch/solve.h"
#include "program/cli/command.h"
#include "program/support/stop.h"

static void set_defaults(void *settings) {
    *(solve_settings *)settings = solve_default_settings();
}

static exit_code run(const void *settings, operands arguments, failure *why) {
    stop_on_signals();
    return batch_solve(arguments.values[0], settings, why);
}

const command solve_command = {
    .name = "solve",
    .usage = "IN.h5 -o OUT.h5 [OPTIONS]",
    .summary = "solve a file of instances on every core",
    .description =
        "Solves each instance and writes its status, path and metrics. Unless a time limit cuts a "
        "search short, the results do not depend on threads, shards or the processor.\n"
        "Finished rows go to OUT.h5.journal as the run goes on. After any interruption, the same "
        "command continues.",
    .options = solve_options,
    .settings_size = sizeof(solve_settings),
    .set_defaults = set_defaults,
    .run = run,
    .note_idle = solve_note_idle,
    .fewest_operands = 1,
    .most_operands = 1,
    .operands_are_hdf5 = true,
    .group = GROUP_SOLVE,
};
