#include "program/cli/command.h"
#include "program/report/export.h"

#define FIELD(member) .offset = offsetof(export_settings, member)

static const option options[] = {
    {"output", "FILE", "instead of standard output; F.geojson or F.gpkg gets the paths as lines",
     FIELD(output), .type = OPTION_TEXT, .letter = 'o', .writes = FORMAT_CSV},
    {"paths", NULL, "a row for each waypoint: instance, name, step, location, id and coordinates",
     FIELD(paths), .type = OPTION_SWITCH},
    {"matrix", NULL, "the costs, with a row for each source and a column for each target",
     FIELD(matrix), .type = OPTION_SWITCH},
    FORCE_OPTION(export_settings),
    {0},
};

static exit_code run(const void *settings, operands arguments, failure *why) {
    const export_settings *asked = settings;
    if (asked->paths && asked->matrix) {
        failure_set(why, "give --paths or --matrix, and not both");
        return EXIT_USAGE;
    }
    if (asked->matrix && export_format(asked) != FORMAT_CSV) {
        failure_set(why, "--matrix writes CSV; leave it out to write the paths to %s",
                    asked->output);
        return EXIT_USAGE;
    }
    return export_write(arguments.values[0], settings, why) ? EXIT_DONE : EXIT_FAILED;
}

const command export_command = {
    .name = "export",
    .usage = "OUT.h5 [--paths | --matrix] [-o F.csv]\n"
             "OUT.h5 -o (F.geojson | F.gpkg)",
    .summary = "write results, paths or a matrix as CSV, or paths for GIS",
    .description =
        "There is a row for each instance, which ends with its start, its goal and their ids. The "
        "instance file is not needed. Numbers keep full precision, and a value that does not exist "
        "is an empty cell. Paths that were projected return to the input's coordinate system. "
        "A name or id that a spreadsheet would run as a formula gets a leading apostrophe.",
    .options = options,
    .settings_size = sizeof(export_settings),
    .run = run,
    .fewest_operands = 1,
    .most_operands = 1,
    .operands_are_hdf5 = true,
    .group = GROUP_LOOK,
};
