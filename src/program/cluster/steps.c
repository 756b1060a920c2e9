#include "program/cluster/steps.h"

#include "program/batch/merge.h"
#include "program/batch/solve.h"
#include "program/batch/threads.h"
#include "program/cluster/idle_keys.h"
#include "program/cluster/oracles.h"
#include "program/cluster/survey.h"
#include "program/report/page.h"
#include "program/report/summary.h"
#include "program/support/output.h"
#include "program/support/output_lock.h"
#include "program/support/stop.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

const char *campaign_step_name(int32_t step) {
    static const char *const names[] = {"all", "prepare", "solve", "count", "merge"};
    return NAME_IN(names, step);
}

static bool generate_if_missing(generate_settings settings, failure *why) {
    if (access(settings.output, F_OK) == 0) {
        return true;
    }
    output_lock *lock = output_lock_take(settings.output, why);
    if (lock != NULL) {
        output_remove_leftovers(settings.output);
    }
    const bool ok = lock != NULL && batch_generate(&settings, why);
    output_lock_release(lock);
    return ok;
}

static bool prepare(campaign *plan, bool quiet, failure *why) {
    bool missing = false;
    bool ok = survey_inputs(plan, &missing, why) &&
              campaign_make_folder(plan, missing ? "instances" : "", why);
    for (int64_t i = 0; ok && i < plan->input_count; i++) {
        generate_settings settings = campaign_generate_settings(plan, &plan->inputs[i]);
        settings.quiet = quiet;
        ok = plan->inputs[i].scenario < 0 || generate_if_missing(settings, why);
    }
    return ok;
}

static exit_code solve(const campaign_run *run, solve_settings settings, const step_settings *given,
                       failure *why) {
    settings.quiet = given->quiet;
    settings.threads = given->threads > 0 ? given->threads : settings.threads;
    settings.threads = settings.threads > 0 ? settings.threads : threads_claim_allocation();
    return batch_solve(run->input->path, &settings, why);
}

/* Once every run is complete. */
static bool sum_up(campaign *plan, bool quiet, failure *why) {
    const char **paths = ARENA_ARRAY(&plan->job.ini.texts, const char *, plan->run_count);
    const char *page = campaign_path(plan, "report.html");
    if (!ini_fine(&plan->job.ini, why)) {
        return false;
    }
    (void)rmdir(campaign_path(plan, "parts"));
    for (int64_t i = 0; i < plan->run_count; i++) {
        paths[i] = plan->runs[i].settings.output;
    }
    const bool ok =
        (quiet || summary_print(paths, plan->run_count, why)) &&
        (!plan->job.report ||
         page_write(paths, plan->run_count, &(page_settings){page, plan->job.output, true}, why));
    if (ok && plan->job.report && !quiet) {
        (void)fflush(stdout);
        (void)fprintf(stderr, "The report is %s\n", page);
    }
    return ok;
}

/* The parts go once the merged file is in place. */
static bool merge_run(survey *files, int64_t index, bool quiet, failure *why) {
    campaign *plan = files->plan;
    const campaign_run *run = &plan->runs[index];
    const int64_t shards = plan->job.shards;
    const char **parts = ARENA_ARRAY(&plan->job.ini.texts, const char *, shards);
    for (int64_t i = 0; parts != NULL && i < shards; i++) {
        parts[i] = campaign_task_settings(plan, index * shards + i).output;
    }
    bool complete = false;
    if (!survey_is_complete(files, run, run->settings, &complete, why) || parts == NULL) {
        return false;
    }
    if (shards == 1) {
        return complete || FAIL(why, "it is unfinished");
    }
    /* An unfinished output of this same run, as `lacas run` leaves one, may be replaced. */
    const merge_settings settings = {run->settings.output, run->input->path, true, quiet};
    const bool ok = complete || (batch_merge(parts, shards, &settings, why) == EXIT_DONE &&
                                 survey_is_complete(files, run, run->settings, &complete, why));
    for (int64_t i = 0; ok && i < shards; i++) {
        (void)unlink(parts[i]);
    }
    return ok;
}

/* A run that Slurm has begun in shards is finished in those. */
static bool finish_parts(survey *files, int64_t index, const step_settings *given, failure *why) {
    campaign *plan = files->plan;
    const campaign_run *run = &plan->runs[index];
    const int64_t first = index * plan->job.shards;
    const int64_t end = plan->job.shards > 1 && access(campaign_path(plan, "parts"), F_OK) == 0
                            ? first + plan->job.shards
                            : first;
    bool complete = false;
    bool begun = false;
    bool ok = survey_is_complete(files, run, run->settings, &complete, why);
    for (int64_t task = first; ok && !complete && !begun && task < end; task++) {
        const solve_settings part = campaign_task_settings(plan, task);
        output_progress found;
        ok = survey_output(files, run, &part, &found, why);
        begun = ok && found.rows_done > 0;
    }
    for (int64_t task = first; ok && begun && task < end; task++) {
        const exit_code code = solve(run, campaign_task_settings(plan, task), given, why);
        ok = code == EXIT_DONE || code == EXIT_SOME_INVALID;
    }
    return ok && (!begun || merge_run(files, index, given->quiet, why));
}

/* A plug-in that was edited since its last run would give the campaign two oracles. */
static bool check_same_oracle(campaign *plan, int64_t index, failure *why) {
    const char *oracle = plan->runs[index].settings.oracle;
    int64_t last = oracle != NULL ? index - 1 : -1;
    while (last >= 0 && strcmp(plan->runs[last].settings.oracle, oracle) != 0) {
        last--;
    }
    survey files = {.plan = plan};
    bool complete = false;
    const bool ok = last < 0 || survey_is_complete(&files, &plan->runs[last],
                                                   plan->runs[last].settings, &complete, why);
    survey_close(&files);
    return ok;
}

static exit_code run_all(campaign *plan, const step_settings *given, failure *why) {
    survey files = {.plan = plan};
    bool ok = campaign_check_oracles(plan, why) && prepare(plan, given->quiet, why);
    for (int64_t i = 0; ok && i < plan->run_count; i++) {
        bool complete = false;
        ok = survey_is_complete(&files, &plan->runs[i], plan->runs[i].settings, &complete, why);
    }
    for (int64_t i = 0; ok && i < plan->run_count; i++) {
        ok = finish_parts(&files, i, given, why);
    }
    survey_close(&files);
    failure invalid = {{0}};
    for (int64_t i = 0; ok && i < plan->run_count; i++) {
        const exit_code code = check_same_oracle(plan, i, why)
                                   ? solve(&plan->runs[i], plan->runs[i].settings, given, why)
                                   : EXIT_FAILED;
        invalid = code == EXIT_SOME_INVALID ? *why : invalid;
        ok = (code == EXIT_DONE || code == EXIT_SOME_INVALID) && stop_check(why);
    }
    if (!ok || !sum_up(plan, given->quiet, why)) {
        return stop_exit_code(false);
    }
    *why = invalid;
    return invalid.message[0] != '\0' ? EXIT_SOME_INVALID : EXIT_DONE;
}

static exit_code run_task(campaign *plan, const step_settings *given, failure *why) {
    if (given->task < 0 || given->task >= plan->task_count) {
        failure_set(why, "--step %s needs a --task from 0 to %" PRId64,
                    campaign_step_name((int32_t)given->step), plan->task_count - 1);
        return EXIT_USAGE;
    }
    const campaign_run *run = &plan->runs[given->task / plan->job.shards];
    const solve_settings settings = campaign_task_settings(plan, given->task);
    survey files = {.plan = plan};
    output_progress found;
    bool merged = false;
    const bool ok = given->step == STEP_COUNT
                        ? survey_output(&files, run, &settings, &found, why) &&
                              printf("%" PRId64 "\n", found.rows_done) > 0
                        : survey_is_complete(&files, run, run->settings, &merged, why) &&
                              campaign_make_folder(plan, plan->job.shards > 1 ? "parts" : "", why);
    survey_close(&files);
    return !ok || merged || given->step == STEP_COUNT ? stop_exit_code(ok)
                                                      : solve(run, settings, given, why);
}

static bool merge_all(campaign *plan, bool quiet, failure *why) {
    survey files = {.plan = plan};
    int64_t unfinished = 0;
    for (int64_t i = 0; i < plan->run_count && !stop_requested(); i++) {
        failure cause = {{0}};
        if (!merge_run(&files, i, quiet, &cause)) {
            (void)fprintf(stderr, "lacas: %s: %s\n", plan->runs[i].name, cause.message);
            unfinished++;
        }
    }
    survey_close(&files);
    if (unfinished > 0) {
        return FAIL(why,
                    "%" PRId64 " of %" PRId64
                    " runs are not finished; 'lacas status' shows why, and submitting "
                    "again does what is missing",
                    unfinished, plan->run_count);
    }
    return stop_check(why) && sum_up(plan, quiet, why);
}

exit_code campaign_do(campaign *plan, const step_settings *settings, failure *why) {
    switch (settings->step) {
    case STEP_PREPARE:
        return stop_exit_code(prepare(plan, settings->quiet, why));
    case STEP_SOLVE:
    case STEP_COUNT:
        return run_task(plan, settings, why);
    case STEP_MERGE:
        return stop_exit_code(merge_all(plan, settings->quiet, why));
    case STEP_ALL:
        break;
    }
    if (!settings->quiet) {
        campaign_note_idle_keys(plan);
    }
    return run_all(plan, settings, why);
}
