#include "program/batch/provenance.h"

#include "program/store/results/matrix_labels.h"
#include "program/support/output.h"
#include "program/support/spool.h"
#include "program/support/systems.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { IDENTITY_SIZE = 17 };

const char *provenance_name(const option *row, char name[ATTRIBUTE_NAME_SIZE]) {
    (void)snprintf(name, ATTRIBUTE_NAME_SIZE, "%s", row->name);
    for (char *dash = strchr(name, '-'); dash != NULL; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    return name;
}

const char *provenance_value(const attributes *run, const option *row,
                             char scratch[OPTION_TEXT_SIZE]) {
    char name[ATTRIBUTE_NAME_SIZE];
    const char *value = attributes_get(run, provenance_name(row, name));
    if (value == NULL) {
        const solve_settings defaults = solve_default_settings();
        value = option_format(row, &defaults, scratch);
    }
    return value != NULL ? value : "";
}

bool provenance_differs(const attributes *first, const attributes *second, const option *row) {
    char scratch[2][OPTION_TEXT_SIZE];
    return strcmp(provenance_value(first, row, scratch[0]),
                  provenance_value(second, row, scratch[1])) != 0;
}

static bool is_plugin_path(const option *row) {
    return row->offset == offsetof(solve_settings, oracle);
}

static bool describe_options(attributes *run, const solve_settings *settings) {
    bool ok = true;
    for (const option *row = solve_options; ok && row->name != NULL; row++) {
        char name[ATTRIBUTE_NAME_SIZE];
        char scratch[OPTION_TEXT_SIZE];
        const char *value = option_format(row, settings, scratch);
        ok = !row->shapes_results || value == NULL ||
             attributes_set(run, provenance_name(row, name), value);
    }
    return ok;
}

static bool describe_input(attributes *run, const source *input, const shard *part) {
    char count[32];
    char share[48];
    (void)snprintf(count, sizeof count, "%" PRId64, input->info->instance_count);
    (void)snprintf(share, sizeof share, "%" PRId64 "/%" PRId64, part->index, part->total);
    const char *scenario = attributes_get(&input->info->attributes, "scenario");
    const char *name_position = attributes_get(&input->info->attributes, "name_position");
    char *full_path = realpath(input->path, NULL);
    const bool ok =
        attributes_set(run, "input", text_file_name(input->path)) &&
        attributes_set(run, "input_path",
                       spool_shown(full_path != NULL ? full_path : input->path)) &&
        attributes_set(run, "input_identity", input->identity) &&
        attributes_set(run, "input_stamp", input->stamp) &&
        attributes_set(run, "input_instances", count) && attributes_set(run, "shard", share) &&
        (name_position == NULL || attributes_set(run, "name_position", name_position)) &&
        matrix_labels_copy(run, &input->info->attributes) &&
        systems_copy(run, &input->info->attributes) &&
        (scenario == NULL || attributes_set(run, "scenario", scenario));
    free(full_path);
    return ok;
}

/* Whoever reads the input again needs them, unless it is a plane without being told so. */
static bool describe_dimensions(attributes *run, const solve_settings *settings,
                                const source *input) {
    char count[16];
    (void)snprintf(count, sizeof count, "%d", input->info->dimensions);
    return (input->info->dimensions == PLANE && settings->layout.dimensions == 0) ||
           attributes_set(run, "dimensions", count);
}

static bool describe_machine(attributes *run, const solve_settings *settings) {
    char host[HOST_NAME_SIZE];
    char threads[32];
    char created[32] = "";
    const time_t now = time(NULL);
    struct tm parts;
    if (gmtime_r(&now, &parts) != NULL) {
        (void)strftime(created, sizeof created, "%Y-%m-%dT%H:%M:%SZ", &parts);
    }
    (void)snprintf(threads, sizeof threads, "%" PRId64, settings->threads);
    const char *job = getenv("SLURM_JOB_ID");
    const lacas_vector vector = settings->search.vector != LACAS_VECTOR_AUTO
                                    ? settings->search.vector
                                    : lacas_best_vector();
    return attributes_set(run, "host", output_host(host)) &&
           attributes_set(run, "slurm_job", job != NULL ? job : "") &&
           attributes_set(run, "threads", threads) &&
           attributes_set(run, "vector", lacas_vector_name((int32_t)vector)) &&
           attributes_set(run, "created", created);
}

static const char *format_identity(uint64_t identity, char text[IDENTITY_SIZE]) {
    (void)snprintf(text, IDENTITY_SIZE, "%016" PRIx64, identity);
    return text;
}

static bool describe_plugin(attributes *run, const char *path, const plugin *loaded, failure *why) {
    uint64_t identity = loaded != NULL ? loaded->identity : 0;
    if (path == NULL || (loaded == NULL && !plugin_identity(path, "", &identity, why))) {
        return path == NULL;
    }
    char text[IDENTITY_SIZE];
    const script_description *python =
        loaded != NULL && loaded->python != NULL ? script_describe(loaded->python) : NULL;
    return (attributes_set(run, "oracle_identity", format_identity(identity, text)) &&
            (python == NULL || (attributes_set(run, "oracle_modules", python->modules.data) &&
                                attributes_set(run, "oracle_python", python->versions.data)))) ||
           FAIL_MEMORY(why);
}

bool provenance_describe(attributes *run, const solve_settings *settings, const source *input,
                         const plugin *loaded, failure *why) {
    shard part;
    return shard_parse(settings->shard, &part, why) &&
           ((describe_options(run, settings) && describe_input(run, input, &part) &&
             describe_dimensions(run, settings, input) && describe_machine(run, settings)) ||
            FAIL_MEMORY(why)) &&
           describe_plugin(run, settings->oracle, loaded, why);
}

static void add_difference(failure *list, const char *what, const char *stored,
                           const char *wanted) {
    failure_set(list, "%s%s%s is '%s' there and '%s' here", list->message,
                list->message[0] != '\0' ? "; " : "", what, stored, wanted);
}

static void compare(failure *list, const attributes *stored, const attributes *wanted,
                    const char *name, const char *shown, const char *otherwise) {
    if (attributes_differ(stored, wanted, name, otherwise)) {
        add_difference(list, shown, attributes_get_or(stored, name, otherwise),
                       attributes_get_or(wanted, name, otherwise));
    }
}

/* A script that was not loaded is hashed with the modules that it had in the stored run: it can
 * import others only if one of these files has changed. */
static void compare_plugins(failure *list, const attributes *stored, const attributes *wanted) {
    const char *path = attributes_get(wanted, "oracle");
    const char *modules = attributes_get_or(stored, "oracle_modules", "");
    const char *there = attributes_get_or(stored, "oracle_identity", "none");
    const char *here = attributes_get_or(wanted, "oracle_identity", "none");
    char text[IDENTITY_SIZE];
    failure unknown;
    if (is_script(path) && *modules != '\0' && attributes_get(wanted, "oracle_modules") == NULL) {
        uint64_t identity = 0;
        here = plugin_identity(path, modules, &identity, &unknown) ? format_identity(identity, text)
                                                                   : unknown.message;
    }
    if (strcmp(there, here) != 0) {
        add_difference(list,
                       *modules != '\0' ? "the hash of the oracle plug-in with its modules"
                                        : "the hash of the oracle plug-in",
                       there, here);
    }
}

bool provenance_compare(const attributes *stored, const attributes *wanted, bool any_shard,
                        const char *path, failure *why) {
    failure list = {{0}};
    if (attributes_differ(stored, wanted, "input_identity", "") ||
        attributes_differ(stored, wanted, "input_instances", "")) {
        failure_set(&list, "the input's content differs (%s there, %s here)",
                    attributes_get_or(stored, "input_path", "unknown"),
                    attributes_get_or(wanted, "input_path", "unknown"));
    } else if (matrix_labels_differ(stored, wanted)) {
        failure_set(&list, "the input's sources or targets have other labels");
    } else if (systems_conflict(stored, wanted)) {
        failure_set(&list, "the input is in another coordinate system");
    }
    for (const option *row = solve_options; row->name != NULL; row++) {
        char scratch[2][OPTION_TEXT_SIZE];
        if (row->shapes_results && !is_plugin_path(row) &&
            provenance_differs(stored, wanted, row)) {
            add_difference(&list, row->name, provenance_value(stored, row, scratch[0]),
                           provenance_value(wanted, row, scratch[1]));
        }
    }
    compare_plugins(&list, stored, wanted);
    if (!any_shard) {
        compare(&list, stored, wanted, "shard", "shard", "0/1");
    }
    return list.message[0] == '\0' ||
           FAIL(why, "%s comes from another run: %s", path, list.message);
}

bool provenance_merge_larger(attributes *merged, const attributes *part, const char *name) {
    const char *value = attributes_get_or(part, name, "-1");
    return strtod(value, NULL) <= strtod(attributes_get_or(merged, name, "-1"), NULL) ||
           attributes_set(merged, name, value);
}

bool provenance_same_stamp(const attributes *first, const attributes *second) {
    return attributes_get_or(first, "input_stamp", "")[0] != '\0' &&
           !attributes_differ(first, second, "input_stamp", "");
}

bool provenance_settings(const attributes *run, const char *path, solve_settings *settings,
                         failure *why) {
    *settings = solve_default_settings();
    for (const option *row = solve_options; row->name != NULL; row++) {
        char name[ATTRIBUTE_NAME_SIZE];
        const char *value = attributes_get(run, provenance_name(row, name));
        const bool is_recorded =
            row->shapes_results || row->offset == offsetof(solve_settings, layout.dimensions);
        if (is_recorded && !is_plugin_path(row) && value != NULL &&
            !option_parse(row, value, settings, why)) {
            return FAIL(why, "%s: attribute '%s': %s", path, name, why->message);
        }
    }
    return true;
}

static bool check_identity(const attributes *run, const char *path, const char *oracle,
                           uint64_t identity, failure *why) {
    char text[IDENTITY_SIZE];
    return strcmp(format_identity(identity, text), attributes_get_or(run, "oracle_identity", "")) ==
               0 ||
           FAIL(why, "%s was solved with another plug-in than %s, or another %s", path, oracle,
                is_script(oracle) ? "version of it or of its modules" : "build of it");
}

bool provenance_load_plugin(plugin *oracle, const attributes *run, const char *path,
                            const plugin_request *request, int32_t dimensions, failure *why) {
    const char *used = attributes_get(run, "oracle");
    if (used == NULL || request->path == NULL) {
        return used == request->path ||
               (used == NULL
                    ? FAIL(why, "%s was solved without a plug-in; leave out --oracle", path)
                    : FAIL(why, "%s was solved with the plug-in %s; name it with --oracle", path,
                           used));
    }
    /* Only importing a script shows its modules. A wrong library need not be started. */
    uint64_t identity = 0;
    return (is_script(request->path) ||
            (plugin_identity(request->path, "", &identity, why) &&
             check_identity(run, path, request->path, identity, why))) &&
           plugin_load(oracle, request, dimensions, why) &&
           check_identity(run, path, request->path, oracle->identity, why);
}
