#include "program/batch/settings.h"
#include "program/cli/command.h"
#include "program/report/plot.h"
#include "program/report/projection.h"

#define FIELD(member) .offset = offsetof(plot_settings, member)

static const option options[] = {
    {"output", "F.svg", "the picture", FIELD(output), .type = OPTION_TEXT, .letter = 'o',
     .writes = FORMAT_SVG, .required = true},
    {"instance", "I", "counted from 0", FIELD(instance), .type = OPTION_INTEGER,
     .maximum = INT32_MAX},
    {"axes", "A,B", "the two coordinates to draw, such as x,z, or by number from 1", FIELD(axes),
     .type = OPTION_TEXT},
    {"tree", NULL, "also draw each search tree, by running that search again", FIELD(tree),
     .type = OPTION_SWITCH},
    {"oracle", "FILE", "with --tree: the plug-in that the results were solved with", FIELD(oracle),
     .type = OPTION_TEXT},
    PYTHON_OPTION(plot_settings),
    INSTANCE_LAYOUT_OPTIONS(offsetof(plot_settings, layout)),
    FORCE_OPTION(plot_settings),
    {0},
};

static exit_code run(const void *settings, operands arguments, failure *why) {
    view_axes axes;
    if (!view_axes_parse(((const plot_settings *)settings)->axes, &axes, why)) {
        return EXIT_USAGE;
    }
    return plot_write(arguments.values, arguments.count, settings, why) ? EXIT_DONE : EXIT_FAILED;
}

const command plot_command = {
    .name = "plot",
    .usage = "IN.h5 [OUT.h5...] --instance I -o F.svg",
    .summary = "draw an instance and its paths",
    .description =
        "Draws the locations, the obstacles, the start and the goal, and the "
        "path from each results file. With more than two dimensions, it draws a projection.",
    .options = options,
    .settings_size = sizeof(plot_settings),
    .run = run,
    .fewest_operands = 1,
    .most_operands = INT32_MAX,
    .operands_are_hdf5 = true,
    .group = GROUP_LOOK,
};
