#include "program/cluster/sbatch.h"

#include "program/cluster/process.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { OWN_WORDS = 16, USUAL_WARNING = 60, LONGEST_WARNING = 65535 };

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

/* Preparing and merging use one core. */
static bool is_for_solving_only(const char *flag) {
    return strncmp(flag, "--cpus-per-task=", 16) == 0 || strncmp(flag, "--exclusive", 11) == 0 ||
           strncmp(flag, "--mincpus=", 10) == 0;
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
        const double warning = settings->warning > 0
                                   ? settings->warning
                                   : min_double(USUAL_WARNING, settings->time_limit / 4);
        *words++ = settings->throttle > 0
                       ? ini_text(texts, "--array=%s%%%" PRId64, job.array, settings->throttle)
                       : ini_text(texts, "--array=%s", job.array);
        *words++ = ini_text(texts, "--signal=B:USR1@%d",
                            (int)max_double(1, min_double(warning, LONGEST_WARNING)));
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
        *next++ = job.first > 0 ? ini_text(texts, "%" PRId64, job.first) : NULL;
        *next = NULL;
    }
    return ini_fine(texts, why) ? words : NULL;
}

const char *sbatch_submit(const sbatch *caller, sbatch_job job, failure *why) {
    ini_file *texts = &caller->plan->job.ini;
    const char **words = build(caller, job, why);
    const char *id = job.array != NULL ? ini_text(texts, "ARRAY_%" PRId64, job.first) : "PREPARE";
    if (words != NULL && caller->mode == SBATCH_PRINT) {
        process_print(stdout, words);
        return id;
    }
    buffer printed = {0};
    const bool ok = words != NULL && process_run(words, &printed, why);
    if (ok && caller->mode == SBATCH_SUBMIT) {
        id = ini_text(texts, "%.*s", (int)strspn(printed.data, "0123456789"),
                      (const char *)printed.data);
    }
    buffer_free(&printed);
    return ok && (id[0] != '\0' || FAIL(why, "sbatch did not print a job id")) ? id : NULL;
}
