#include "program/batch/generate.h"

#include "program/batch/progress.h"
#include "program/store/instances/instance_writer.h"
#include "program/support/output.h"
#include "program/support/spool.h"
#include "program/support/stop.h"
#include "program/support/text.h"
#include "program/worlds/kinds.h"

#include <inttypes.h>
#include <string.h>

#define FIELD(member) .offset = offsetof(generate_settings, member)

const option generate_options[] = {
    {"output", "F.h5", "the instance file", FIELD(output), .type = OPTION_TEXT, .letter = 'o',
     .writes = FORMAT_HDF5, .required = true},
    {"count", "N", "instances", FIELD(count), .type = OPTION_INTEGER, .minimum = 1,
     .maximum = 2000000000, .shapes_results = true},
    {"seed", "S", "instance i depends on the seed and i alone", FIELD(request.seed),
     .type = OPTION_UNSIGNED, .shapes_results = true},
    {"points", "N",
     "locations, instead of the scenario's number; grid-10k takes the nearest square",
     FIELD(request.points), .type = OPTION_INTEGER, .minimum = 2, .maximum = LACAS_MAX_POINTS,
     .shapes_results = true},
    {"obstacles", "M",
     "sticks, pluses, shelves, gateways, polygons or boxes, instead of the scenario's number",
     FIELD(request.obstacles), .type = OPTION_INTEGER, .maximum = LACAS_MAX_SEGMENTS,
     .shapes_results = true},
    {"compress", NULL, "deflate the coordinates: a little smaller, and slower to read",
     FIELD(compress), .type = OPTION_SWITCH},
    FORCE_OPTION(generate_settings),
    QUIET_OPTION(generate_settings),
    {0},
};

generate_settings generate_default_settings(void) {
    return (generate_settings){
        .request = {.points = SCENARIO_DEFAULT, .obstacles = SCENARIO_DEFAULT}, .count = 100};
}

static bool describe(const generate_settings *settings, attributes *list, failure *why) {
    bool ok = attributes_set(list, "scenario", scenario_name(settings->request.scenario));
    for (const option *row = generate_options; ok && row->name != NULL; row++) {
        char scratch[OPTION_TEXT_SIZE];
        const char *value = row->shapes_results ? option_format(row, settings, scratch) : NULL;
        ok = value == NULL || attributes_set(list, row->name, value[0] == '-' ? "default" : value);
    }
    return ok || FAIL_MEMORY(why);
}

/* The first world opens the file. */
static bool write_instances(const generate_settings *settings, const attributes *list,
                            failure *why) {
    const instance_writer_settings format = {list, .compress = settings->compress};
    instance_writer *writer = NULL;
    scenario_instance made = {0};
    progress meter = progress_begin(settings->count, 0, settings->quiet);
    bool ok = true;
    bool points_differ = false;
    for (int64_t i = 0; ok && i < settings->count; i++) {
        const int64_t points_before = made.world.point_count;
        ok = (!stop_requested() || FAIL(why, "interrupted; nothing was written")) &&
             (scenario_make(&settings->request, i, &made) || FAIL_MEMORY(why)) &&
             (i > 0 || (writer = instance_writer_open(settings->output, &made.world, format,
                                                      why)) != NULL) &&
             instance_writer_add_world(writer, &made.world, why) &&
             instance_writer_add_instance(writer, i, made.start, made.goal, NULL, why);
        points_differ |= i > 0 && made.world.point_count != points_before;
        progress_update(&meter, i + 1, false);
    }
    progress_clear(&meter);
    ok = ok && instance_writer_publish(writer, why);
    if (ok && !settings->quiet) {
        char obstacles[DESCRIPTION_SIZE];
        kind_of(&made.world)->describe(&made.world, obstacles);
        (void)fprintf(stderr,
                      "%s: %" PRId64 " instance%s of %s, %s with %" PRId64 " locations and %s\n",
                      spool_shown(settings->output), settings->count, plural(settings->count),
                      scenario_name(settings->request.scenario),
                      points_differ ? "the last" : "each", made.world.point_count, obstacles);
    }
    instance_writer_close(writer);
    scenario_instance_free(&made);
    return ok;
}

bool batch_generate(const generate_settings *settings, failure *why) {
    attributes list = {0};
    const bool ok = output_check(settings->output, settings->force, NULL, 0, why) &&
                    describe(settings, &list, why) && write_instances(settings, &list, why);
    attributes_free(&list);
    return ok;
}

bool generate_check_existing(const generate_settings *settings, failure *why) {
    attributes wanted = {0};
    instance_reader *reader = instance_reader_open(settings->output, (instance_layout){0}, why);
    bool ok = reader != NULL && describe(settings, &wanted, why);
    for (attribute next = {0}; ok && attributes_next(&wanted, &next);) {
        const char *stored =
            attributes_get_or(&instance_reader_info(reader)->attributes, next.name, "none");
        ok = strcmp(stored, next.value) == 0 ||
             FAIL(why,
                  "%s was generated with %s '%s', not '%s'; remove it or choose another output "
                  "folder",
                  settings->output, next.name, stored, next.value);
    }
    instance_reader_close(reader);
    attributes_free(&wanted);
    return ok;
}
