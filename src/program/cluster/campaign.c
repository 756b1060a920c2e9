#include "program/cluster/campaign.h"

#include "program/batch/solve.h"
#include "program/support/text.h"
#include "program/support/text_file.h"
#include "solver/base/numbers.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_RUNS = 10000, MOST_TASKS = 1000000 };

const char *campaign_shipped_file(ini_file *texts, const char *name) {
    /* An installation, and then a source tree with the program in build/ or below. */
    static const char *const places[] = {"../share/lacas", "..", "../.."};
    char program[PATH_MAX] = "";
    char found[PATH_MAX];
    const char *given = getenv("LACAS_DATA_DIR");
    if (given != NULL || readlink("/proc/self/exe", program, sizeof program - 1) < 0) {
        return given != NULL && realpath(ini_text(texts, "%s/%s", given, name), found) != NULL
                   ? ini_text(texts, "%s", found)
                   : NULL;
    }
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const int folder = (int)(text_file_name(program) - program);
        if (realpath(ini_text(texts, "%.*s%s/%s", folder, program, places[i], name), found) !=
            NULL) {
            return ini_text(texts, "%s", found);
        }
    }
    return NULL;
}

const char *campaign_path(campaign *plan, const char *name) {
    const char *folder = plan->job.output;
    /* A path that begins with a dash would be taken for an option. */
    return ini_text(&plan->job.ini, "%s%s%s%s", folder[0] == '-' ? "./" : "", folder,
                    folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

generate_settings campaign_generate_settings(const campaign *plan, const campaign_input *input) {
    generate_settings settings = plan->job.generate;
    settings.request.scenario = input->scenario;
    settings.output = input->path;
    return settings;
}

static int64_t list_length(const char *const *items) {
    int64_t count = 0;
    while (items != NULL && items[count] != NULL) {
        count++;
    }
    return count;
}

static bool add_input(campaign *plan, campaign_input input, int64_t line, failure *why) {
    const generate_settings generate = campaign_generate_settings(plan, &input);
    const char *path = plan->job.ini.path;
    for (int64_t i = 0; i < plan->input_count; i++) {
        if (strcmp(plan->inputs[i].name, input.name) == 0) {
            return FAIL_AT(why, path, line,
                           "two inputs are named '%s', so their results would be too", input.name);
        }
    }
    plan->inputs[plan->input_count++] = input;
    return (input.scenario >= 0
                ? scenario_check(&generate.request, why)
                : access(input.path, R_OK) == 0 || FAIL_ERRNO(why, "cannot read %s", input.path)) ||
           FAIL_AT(why, path, line, "%s", why->message);
}

static bool list_inputs(campaign *plan, failure *why) {
    job_file *job = &plan->job;
    const int64_t count = list_length(job->files) + list_length(job->scenarios);
    plan->inputs = ARENA_ARRAY(&job->ini.texts, campaign_input, count);
    bool ok =
        ini_fine(&job->ini, why) &&
        (count <= MOST_RUNS || FAIL(why, "%s has more than %d inputs", job->ini.path, MOST_RUNS));
    for (const char **file = job->files; ok && file != NULL && *file != NULL; file++) {
        const char *name = text_file_name(*file);
        const char *dot = strrchr(name, '.');
        const int length = (int)(dot != NULL && dot > name ? (size_t)(dot - name) : strlen(name));
        ok = add_input(plan, (campaign_input){ini_text(&job->ini, "%.*s", length, name), *file, -1},
                       job->files_line, why);
    }
    for (const char **typed = job->scenarios; ok && typed != NULL && *typed != NULL; typed++) {
        int32_t number = 0;
        ok = scenario_find(*typed, &number, why);
        const char *path =
            campaign_path(plan, ini_text(&job->ini, "instances/%s.h5", scenario_name(number)));
        ok = ok && add_input(plan, (campaign_input){scenario_name(number), path, number},
                             job->scenarios_line, why);
    }
    return ok;
}

/* Applies one combination of the sweeps, and returns the part of the run's name that tells which.
 */
static const char *apply_sweeps(job_file *job, int64_t combination, solve_settings *settings) {
    const char *name = "";
    for (int32_t i = job->sweep_count - 1; i >= 0; combination /= job->sweeps[i--].count) {
        const sweep *values = &job->sweeps[i];
        const int64_t chosen = combination % values->count;
        failure checked_before;
        char scratch[OPTION_TEXT_SIZE];
        (void)option_parse(values->row, values->values[chosen], settings, &checked_before);
        if (values->count > 1 && values->row->choice != lacas_algorithm_name) {
            const char *value = values->row->type == OPTION_TEXT
                                    ? ini_text(&job->ini, "%" PRId64, chosen + 1)
                                    : option_format(values->row, settings, scratch);
            name = ini_text(&job->ini, ".%s-%s%s", values->row->name, value, name);
        }
    }
    return ini_text(&job->ini, "%s%s", lacas_algorithm_name((int32_t)settings->search.algorithm),
                    name);
}

static bool check_run(const campaign *plan, const campaign_run *run, failure *why) {
    const job_file *job = &plan->job;
    const int64_t line = job->sweep_count > 0 ? job->sweeps[0].line : 1;
    for (const campaign_run *other = plan->runs; other < run; other++) {
        if (strcmp(other->name, run->name) == 0) {
            return FAIL_AT(why, job->ini.path, line,
                           "[solve] lists a value twice, so the run %s would be too", run->name);
        }
    }
    const char *oracle = run->settings.oracle;
    return (batch_check_settings(&run->settings, why) &&
            (oracle == NULL || access(oracle, R_OK) == 0 ||
             FAIL_ERRNO(why, "cannot read the plug-in %s", oracle))) ||
           FAIL_AT(why, job->ini.path, line, "[solve]: %s", why->message);
}

static bool list_runs(campaign *plan, failure *why) {
    job_file *job = &plan->job;
    int64_t combinations = 1;
    for (int32_t i = 0; i < job->sweep_count; i++) {
        combinations = min_int64(combinations * job->sweeps[i].count, MOST_RUNS + 1);
    }
    plan->run_count = combinations * plan->input_count;
    plan->task_count = plan->run_count * job->shards;
    if (plan->run_count > MOST_RUNS || plan->task_count > MOST_TASKS) {
        return FAIL(why, "%s has more than %d runs or %d tasks", job->ini.path, MOST_RUNS,
                    MOST_TASKS);
    }
    plan->runs = ARENA_ARRAY(&job->ini.texts, campaign_run, plan->run_count);
    bool ok = ini_fine(&job->ini, why);
    for (int64_t i = 0; ok && i < plan->run_count; i++) {
        campaign_run *run = &plan->runs[i];
        run->input = &plan->inputs[i / combinations];
        run->settings = solve_default_settings();
        run->name = ini_text(&job->ini, "%s.%s", run->input->name,
                             apply_sweeps(job, i % combinations, &run->settings));
        run->settings.output = campaign_path(plan, ini_text(&job->ini, "%s.h5", run->name));
        ok = ini_fine(&job->ini, why) && (i >= combinations || check_run(plan, run, why));
    }
    return ok;
}

bool campaign_load(campaign *plan, const char *path, failure *why) {
    ini_file texts = {0};
    arena_reset(&texts.texts, 1 << 20);
    const char *shipped = NULL;
    if (strchr(path, '/') == NULL && access(path, F_OK) != 0) {
        shipped = campaign_shipped_file(
            &texts, ini_text(&texts, "jobs/%s%s", path, strchr(path, '.') != NULL ? "" : ".ini"));
    }
    const bool ok = job_file_read(&plan->job, shipped != NULL ? shipped : path, why);
    plan->job.ini.path = path;
    ini_free(&texts);
    return ok && list_inputs(plan, why) && list_runs(plan, why);
}

solve_settings campaign_task_settings(campaign *plan, int64_t task) {
    const int64_t shards = plan->job.shards;
    const campaign_run *run = &plan->runs[task / shards];
    solve_settings settings = run->settings;
    if (shards > 1) {
        settings.shard = ini_text(&plan->job.ini, "%" PRId64 "/%" PRId64, task % shards, shards);
        settings.output =
            campaign_path(plan, ini_text(&plan->job.ini, "parts/%s.%" PRId64 "-of-%" PRId64 ".h5",
                                         run->name, task % shards, shards));
    }
    return settings;
}

bool campaign_make_folder(campaign *plan, const char *name, failure *why) {
    char *path = ini_text(&plan->job.ini, "%s/", campaign_path(plan, name));
    bool ok = ini_fine(&plan->job.ini, why);
    for (char *slash = path; ok && (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        ok = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 || errno == EEXIST ||
             FAIL_ERRNO(why, "cannot create the folder %s", path);
        *slash = '/';
    }
    return ok;
}

void campaign_free(campaign *plan) {
    job_file_free(&plan->job);
}
