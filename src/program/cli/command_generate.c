#include "program/batch/generate.h"
#include "program/cli/command.h"
#include "program/support/stop.h"

static void set_defaults(void *settings) {
    *(generate_settings *)settings = generate_default_settings();
}

static exit_code run(const void *given, operands arguments, failure *why) {
    generate_settings settings = *(const generate_settings *)given;
    if (!scenario_find(arguments.values[0], &settings.request.scenario, why) ||
        !scenario_check(&settings.request, why)) {
        failure_set(why, "scenario: %s", why->message);
        return EXIT_USAGE;
    }
    stop_on_signals();
    return stop_exit_code(batch_generate(&settings, why));
}

const command generate_command = {
    .name = "generate",
    .usage = "SCENARIO -o F.h5 [OPTIONS]",
    .summary = "write instances of a random scenario",
    .description =
        "Writes random instances in the unit square or cube. The paper gives no obstacle "
        "counts, so its eight scenarios are a reconstruction.",
    .options = generate_options,
    .settings_size = sizeof(generate_settings),
    .set_defaults = set_defaults,
    .run = run,
    .first_operand_choice = scenario_name,
    .fewest_operands = 1,
    .most_operands = 1,
    .group = GROUP_PREPARE,
};
