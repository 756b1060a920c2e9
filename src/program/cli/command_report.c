#include "program/cli/command.h"
#include "program/report/page.h"
#include "program/report/projection.h"

#define FIELD(member) .offset = offsetof(page_settings, member)

static const option options[] = {
    {"output", "F.html", "the page", FIELD(output), .type = OPTION_TEXT, .letter = 'o',
     .writes = FORMAT_HTML, .required = true},
    {"title", "TEXT", "its heading", FIELD(title), .type = OPTION_TEXT},
    {"axes", "A,B", "the two coordinates to draw, such as x,z, or by number from 1", FIELD(axes),
     .type = OPTION_TEXT},
    FORCE_OPTION(page_settings),
    {0},
};

static exit_code run(const void *settings, operands arguments, failure *why) {
    view_axes axes;
    if (!view_axes_parse(((const page_settings *)settings)->axes, &axes, why)) {
        return EXIT_USAGE;
    }
    return page_write(arguments.values, arguments.count, settings, why) ? EXIT_DONE : EXIT_FAILED;
}

const command report_command = {
    .name = "report",
    .usage = "OUT.h5... -o F.html",
    .summary = "write an HTML page of tables and charts",
    .description = "Writes one self-contained page with solved shares, box plots, cost against "
                   "time, sweeps, sample paths and provenance.",
    .options = options,
    .settings_size = sizeof(page_settings),
    .run = run,
    .fewest_operands = 1,
    .most_operands = INT32_MAX,
    .operands_are_hdf5 = true,
    .group = GROUP_LOOK,
};
