#include "program/cluster/sbatch.h"

#include "program/cluster/oracles.h"
#include "program/cluster/process.h"
#include "program/cluster/replies.h"
#include "program/cluster/sbatch_words.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { OWN_WORDS = 20, USUAL_WARNING = 60, LONGEST_WARNING = 65535 };

/* Slurm reads % as a pattern, also in the working folder that it puts before a relative path. */
static const char *log_flag(const sbatch *caller, const char *name) {
    campaign *plan = caller->plan;
    const char *folder = caller->folder;
    const char *flag = "--output=";
    while (*folder != '\0') {
        const int length = (int)strcspn(folder, "%");
        const bool percent = folder[length] == '%';
        flag = ini_text(&plan->job.ini, "%s%.*s%s", flag, length, folder, percent ? "%%" : "");
        folder += length + percent;
    }
    return ini_text(&plan->job.ini, "%s%s", flag, name);
}

/* The cores that a flag asks for; 0 for a flag of another kind. */
static int64_t cores_in(const char *flag) {
    return strncmp(flag, "--cpus-per-task=", 16) == 0 || strncmp(flag, "--mincpus=", 10) == 0
               ? strtoll(strchr(flag, '=') + 1, NULL, 10)
               : 0;
}

/* Preparing and merging use one core. */
static bool is_for_solving_only(const char *flag) {
    return cores_in(flag) > 0 || strncmp(flag, "--exclusive", 11) == 0;
}

/* The time limit that it must fit may come from the environment. */
static int32_t warning_seconds(const job_file *settings) {
    const char *inherited = getenv("SBATCH_TIMELIMIT");
    const double limit = isfinite(settings->time_limit) || inherited == NULL
                             ? settings->time_limit
                             : sbatch_seconds(inherited);
    const double warning =
        settings->warning > 0 ? settings->warning : fmin(USUAL_WARNING, limit / 4);
    return (int32_t)max_double(1, min_double(warning, LONGEST_WARNING));
}

static const char **add_flags(const sbatch *caller, sbatch_job job, const char **words) {
    const job_file *settings = &caller->plan->job;
    ini_file *texts = &caller->plan->job.ini;
    const bool is_array = job.array != NULL;
    const char *kind = is_array ? ini_text(texts, "%" PRId64, job.first) : job.step;
    *words++ = caller->mode == SBATCH_TEST ? "--test-only" : "--parsable";
    *words++ = ini_text(texts, "--job-name=%s%s%s", settings->job_name, caller->jobs->mark, kind);
    *words++ = log_flag(caller, is_array ? queue_array_log(caller->plan, job.first, "%a")
                                         : ini_text(texts, "logs/%s.log", job.step));
    if (is_array) {
        *words++ = settings->throttle > 0
                       ? ini_text(texts, "--array=%s%%%" PRId64, job.array, settings->throttle)
                       : ini_text(texts, "--array=%s", job.array);
        *words++ = ini_text(texts, "--signal=B:USR1@%d", warning_seconds(settings));
        /* The script asks for these too, but any variable that a site's wrapper sets beats it. */
        *words++ = "--requeue";
        *words++ = "--open-mode=append";
    }
    if (job.dependency[0] != '\0' && caller->mode != SBATCH_TEST) {
        *words++ = ini_text(texts, "--dependency=%s", job.dependency);
        *words++ = "--kill-on-invalid-dep=yes";
    }
    const char *const *flags = settings->sbatch_flags.data;
    for (size_t i = 0; i < settings->sbatch_flags.size / sizeof *flags; i++) {
        *words = flags[i];
        words += is_array || !is_for_solving_only(flags[i]);
    }
    return words;
}

static const char **build(const sbatch *caller, sbatch_job job, failure *why) {
    ini_file *texts = &caller->plan->job.ini;
    const char *script = campaign_shipped_file(texts, ini_text(texts, "slurm/%s.sh", job.step));
    char program[PATH_MAX];
    if (script == NULL || realpath("/proc/self/exe", program) == NULL) {
        failure_set(why,
                    "cannot find slurm/%s.sh; set LACAS_DATA_DIR to the folder that holds slurm/",
                    job.step);
        return NULL;
    }
    const char **words =
        ARENA_ARRAY(&texts->texts, const char *,
                    OWN_WORDS + (int64_t)(caller->plan->job.sbatch_flags.size / sizeof(char *)));
    if (words != NULL) {
        words[0] = "sbatch";
        const char **next = add_flags(caller, job, words + 1);
        *next++ = script;
        *next++ = caller->job_path;
        *next++ = ini_text(texts, "%s", program);
        const char *python = job.array != NULL ? campaign_python(caller->plan) : NULL;
        *next++ = job.first > 0 || python != NULL ? ini_text(texts, "%" PRId64, job.first) : NULL;
        *next++ = python;
        *next = NULL;
    }
    return ini_fine(texts, why) ? words : NULL;
}

/* Slurm refuses a test in the same words whether the nodes are drained or too small. It then turns
 * down a job that needs too much memory, but lets one that needs too many cores wait for ever. */
static bool check_cores(const job_file *settings, failure *why) {
    const char *const *flags = settings->sbatch_flags.data;
    int64_t wanted = 0;
    for (size_t i = 0; i < settings->sbatch_flags.size / sizeof *flags; i++) {
        wanted = max_int64(wanted, cores_in(flags[i]));
    }
    const char *const words[] = {"sinfo",   "--noheader",       "--all",
                                 "--exact", REPLY_CORES_FORMAT, NULL};
    buffer printed = {0};
    failure unknown;
    const int64_t most = wanted > 1 && process_run(words, (process_manner){0}, &printed, &unknown)
                             ? reply_most_cores(printed.data)
                             : 0;
    buffer_free(&printed);
    return most == 0 || wanted <= most ||
           FAIL(why, "%s (a task needs %" PRId64 " cores, and the largest node has %" PRId64 ")",
                why->message, wanted, most);
}

static bool test(sbatch *caller, const char *const *words, failure *why) {
    buffer printed = {0};
    const bool passed = process_run(words, (process_manner){0}, &printed, why);
    buffer_free(&printed);
    if (passed || !reply_is_about_now(why->message) || !check_cores(&caller->plan->job, why)) {
        return passed;
    }
    caller->doubt = *why;
    why->message[0] = '\0';
    return true;
}

/* At a full queue sbatch tries for two minutes, and says so at once. */
static const char *submit(ini_file *texts, const char *const *words, failure *why) {
    buffer printed = {0};
    const bool ok = process_run(words, (process_manner){.passes_on = true}, &printed, why);
    const int64_t id = ok ? reply_job_id(printed.data) : 0;
    buffer_free(&printed);
    return ok && (id > 0 || FAIL(why, "sbatch did not print a job id"))
               ? ini_text(texts, "%" PRId64, id)
               : NULL;
}

const char *sbatch_submit(sbatch *caller, sbatch_job job, failure *why) {
    ini_file *texts = &caller->plan->job.ini;
    const char **words = build(caller, job, why);
    if (words == NULL || (caller->mode == SBATCH_TEST && !test(caller, words, why))) {
        return NULL;
    }
    if (caller->mode == SBATCH_SUBMIT) {
        return submit(texts, words, why);
    }
    if (caller->mode == SBATCH_PRINT) {
        process_print(stdout, words);
    }
    return job.array != NULL ? ini_text(texts, "ARRAY_%" PRId64, job.first) : "PREPARE";
}
