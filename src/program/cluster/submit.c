#include "program/cluster/submit.h"

#include "program/cluster/environment.h"
#include "program/cluster/oracles.h"
#include "program/cluster/process.h"
#include "program/cluster/sbatch.h"
#include "program/cluster/survey.h"
#include "program/support/hash.h"
#include "program/support/notes.h"
#include "program/support/output.h"
#include "program/support/output_lock.h"
#include "program/support/spool.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* An ending job is about to be gone or requeued, and it matters which. */
enum { WAITS_FOR_ENDING = 120, WAIT_MICROSECONDS = 500000 };

typedef struct submission {
    campaign *plan;
    queue jobs;
    sbatch caller;
    bool *wanted; /* by task */
    int64_t wanted_count;
    bool lacks_inputs, lacks_results;
    bool dry_run;
} submission;

/* A dry run is of use without a cluster too. */
static bool read_queue_if_possible(submission *self, failure *why) {
    failure cause;
    if (queue_read(&self->jobs, self->plan, QUEUE_PATIENCE, &cause)) {
        return true;
    }
    (void)fprintf(stderr, "lacas: note: Slurm's queue is taken to be empty, because %s\n",
                  cause.message);
    return queue_clear(&self->jobs, self->plan, why);
}

static bool read_queue(submission *self, failure *why) {
    queue *jobs = &self->jobs;
    bool ok = true;
    for (int32_t i = 0; ok && (i == 0 || jobs->some_ending) && i <= WAITS_FOR_ENDING; i++) {
        (void)usleep(i > 0 ? WAIT_MICROSECONDS : 0);
        ok = self->dry_run ? read_queue_if_possible(self, why)
                           : queue_read(jobs, self->plan, 0, why);
    }
    return ok && (jobs->other_job == 0 ||
                  FAIL(why,
                       "Slurm job %" PRId64
                       " works in %s from a different job file; wait for it, or cancel it",
                       jobs->other_job, self->plan->job.output));
}

/* The queue is read first, so a task that ends meanwhile shows in one or the other. */
static bool find_missing(submission *self, failure *why) {
    campaign *plan = self->plan;
    survey files = {.plan = plan};
    self->wanted = calloc((size_t)plan->task_count, sizeof *self->wanted);
    bool ok = (self->wanted != NULL || FAIL_MEMORY(why)) && read_queue(self, why) &&
              survey_inputs(plan, &self->lacks_inputs, why);
    bool merged = false;
    for (int64_t task = 0; ok && task < plan->task_count; task++) {
        const campaign_run *run = &plan->runs[task / plan->job.shards];
        ok = task % plan->job.shards != 0 ||
             survey_is_complete(&files, run, run->settings, &merged, why);
        bool covered = merged || self->jobs.tasks[task] != JOB_ABSENT;
        ok = ok && (covered || survey_is_complete(&files, run, campaign_task_settings(plan, task),
                                                  &covered, why));
        self->wanted[task] = !covered;
        self->wanted_count += !covered;
        self->lacks_results |= !merged;
    }
    self->lacks_results |=
        plan->job.report && access(campaign_path(plan, "report.html"), F_OK) != 0;
    survey_close(&files);
    return ok;
}

/* The wanted indices of one array, such as "0-3,7". */
static bool list_indices(const submission *self, int64_t first, buffer *list) {
    const int64_t end = min_int64(first + self->jobs.array_size, self->plan->task_count);
    bool ok = true;
    list->size = 0;
    for (int64_t task = first; ok && task < end; task++) {
        const bool opens = task == first || !self->wanted[task - 1];
        const bool closes = task + 1 == end || !self->wanted[task + 1];
        ok = !self->wanted[task] || !(opens || closes) ||
             buffer_print(list, "%s%" PRId64,
                          !opens           ? "-"
                          : list->size > 0 ? ","
                                           : "",
                          task - first);
    }
    return ok;
}

static const char *send_job(submission *self, sbatch_job job, failure *why) {
    const char *id = sbatch_submit(&self->caller, job, why);
    if (id != NULL && self->caller.mode == SBATCH_SUBMIT) {
        (void)printf("job %s: %s%s%.60s", id, job.step, job.array != NULL ? " tasks " : "",
                     job.array != NULL ? job.array : "");
        (void)(job.first > 0 ? printf(", counted from %" PRId64 "\n", job.first) : puts(""));
        (void)fflush(stdout);
    }
    return id;
}

/* Extends `*arrays`, a list such as ":12:13". Under a throttle, each array waits for the others. */
static bool submit_arrays(submission *self, const char *preparation, const char **arrays,
                          failure *why) {
    ini_file *texts = &self->plan->job.ini;
    buffer indices = {0};
    bool ok = true;
    for (int64_t first = 0; ok && first < self->plan->task_count; first += self->jobs.array_size) {
        ok = list_indices(self, first, &indices) || FAIL_MEMORY(why);
        if (!ok || indices.size == 0) {
            continue;
        }
        const char *after = preparation != NULL ? ini_text(texts, "afterok:%s", preparation) : "";
        if (self->plan->job.throttle > 0 && **arrays != '\0') {
            after =
                ini_text(texts, "%s%safterany%s", after, preparation != NULL ? "," : "", *arrays);
        }
        const char *id = send_job(self, (sbatch_job){"solve", indices.data, first, after}, why);
        ok = id != NULL;
        *arrays = ok ? ini_text(texts, "%s:%s", *arrays, id) : *arrays;
    }
    buffer_free(&indices);
    return ok;
}

/* It runs however the tasks end, so it never waits for ever. One that is still waiting does not
 * know about the new arrays, and is replaced. */
static bool submit_merge(submission *self, const char *arrays, failure *why) {
    ini_file *texts = &self->plan->job.ini;
    const queued_job earlier = self->jobs.merge;
    const char *id = ini_text(texts, "%" PRId64, earlier.id);
    const char *const cancel[] = {"scancel", id, NULL};
    buffer printed = {0};
    bool ok = true;
    if (earlier.state == JOB_WAITING && self->caller.mode == SBATCH_PRINT) {
        process_print(stdout, cancel);
    } else if (earlier.state == JOB_WAITING && self->caller.mode == SBATCH_SUBMIT) {
        ok = process_run(cancel, (process_manner){0}, &printed, why);
    }
    buffer_free(&printed);
    arrays = earlier.state > JOB_WAITING ? ini_text(texts, "%s:%s", arrays, id) : arrays;
    return ok &&
           send_job(self,
                    (sbatch_job){"merge", NULL, 0,
                                 *arrays != '\0' ? ini_text(texts, "afterany%s", arrays) : ""},
                    why) != NULL;
}

static bool submit_all(submission *self, sbatch_mode mode, failure *why) {
    ini_file *texts = &self->plan->job.ini;
    const char *preparation = NULL;
    const char *arrays = "";
    self->caller.mode = mode;
    for (size_t i = 0; i < self->jobs.arrays.size / sizeof(int64_t); i++) {
        arrays =
            ini_text(texts, "%s:%" PRId64, arrays, ((const int64_t *)self->jobs.arrays.data)[i]);
    }
    if (self->lacks_inputs) {
        preparation = self->jobs.prepare.state != JOB_ABSENT
                          ? ini_text(texts, "%" PRId64, self->jobs.prepare.id)
                          : send_job(self, (sbatch_job){"prepare", NULL, 0, ""}, why);
    }
    return (preparation != NULL || !self->lacks_inputs) &&
           submit_arrays(self, preparation, &arrays, why) && submit_merge(self, arrays, why);
}

/* The jobs read a copy, so that editing the job file does not change what is queued. */
static bool copy_job_file(const submission *self, failure *why) {
    const buffer *content = &self->plan->job.ini.content;
    output_file copy;
    bool ok = output_begin_text(&copy, self->caller.job_path, why);
    if (ok) {
        (void)fwrite(content->data, 1, content->size, copy.stream);
        ok = output_publish(&copy, why);
    }
    output_end(&copy);
    return ok;
}

/* What went in stays in the queue, where the next attempt finds it. */
static bool test_and_submit(submission *self, failure *why) {
    if (!submit_all(self, SBATCH_TEST, why) || !copy_job_file(self, why)) {
        return false;
    }
    if (!submit_all(self, SBATCH_SUBMIT, why)) {
        return FAIL(why,
                    "%s; the campaign is not wholly in the queue. Once Slurm accepts its jobs, "
                    "'lacas submit' adds the rest, with the merge job",
                    why->message);
    }
    if (self->caller.doubt.message[0] != '\0') {
        (void)fprintf(stderr,
                      "lacas: warning: the jobs are queued, but may wait long; squeue shows why. "
                      "In a test beforehand, %s\n",
                      self->caller.doubt.message);
    }
    return true;
}

static bool submit_missing(submission *self, failure *why) {
    campaign *plan = self->plan;
    const buffer *content = &plan->job.ini.content;
    if (!find_missing(self, why) ||
        (self->wanted_count > 0 && !campaign_check_oracles(plan, why))) {
        return false;
    }
    if (!self->lacks_results || (self->wanted_count == 0 && queue_has_last_merge(&self->jobs))) {
        (void)puts(self->lacks_results ? "# All that is missing is already in the queue."
                                       : "# The campaign is complete.");
        return true;
    }
    const char *copy = ini_text(&plan->job.ini, "logs/job-%08x.ini",
                                (uint32_t)hash_bytes(0, content->data, content->size));
    const bool is_piped = is_standard_stream(plan->job.ini.path);
    self->caller.job_path =
        self->dry_run && !is_piped ? plan->job.ini.path : campaign_path(plan, copy);
    if (self->dry_run && is_piped) {
        (void)puts("# The jobs read a copy of standard input, which a dry run does not save.");
    }
    return self->dry_run ? submit_all(self, SBATCH_PRINT, why) : test_and_submit(self, why);
}

bool campaign_submit(campaign *plan, bool dry_run, failure *why) {
    char here[PATH_MAX];
    if (getcwd(here, sizeof here) == NULL) {
        return FAIL_ERRNO(why, "cannot find the current folder");
    }
    const char *folder = campaign_path(plan, "");
    folder = folder[0] == '/' ? folder : ini_text(&plan->job.ini, "%s/%s", here, folder);
    if (strchr(folder, '\\') != NULL) {
        return FAIL(why, "Slurm cannot write logs under %s: it drops backslashes from their paths",
                    folder);
    }
    if (!dry_run && !process_exists("sbatch")) {
        return FAIL(why, "sbatch is not on the PATH; 'lacas run' runs a job file on this machine");
    }
    buffer notes = {0};
    const bool cleared = environment_clear_for_slurm(&notes, why);
    notes_print(&notes);
    buffer_free(&notes);
    if (!cleared) {
        return false;
    }
    submission self = {plan, .caller = {plan, &self.jobs, .folder = folder}, .dry_run = dry_run};
    output_lock *lock = dry_run || !campaign_make_folder(plan, "logs", why)
                            ? NULL
                            : output_lock_take(campaign_path(plan, "logs/submit"), why);
    const bool ok = (dry_run || lock != NULL) && submit_missing(&self, why);
    output_lock_release(lock);
    queue_free(&self.jobs);
    free(self.wanted);
    return ok;
}
