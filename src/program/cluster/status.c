#include "program/cluster/status.h"

#include "program/cluster/environment.h"
#include "program/cluster/process.h"
#include "program/cluster/queue.h"
#include "program/cluster/survey.h"
#include "program/support/escape.h"
#include "program/support/output_lock.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <unistd.h>

enum { MOST_NOTES = 20 };

typedef enum work_state {
    WORK_DONE,
    WORK_RUNNING,
    WORK_WAITING,
    WORK_FAILED,
    WORK_TO_DO,
    WORK_STATES
} work_state;

static const char *const state_names[] = {"done", "running", "waiting", "failed", "to do"};

typedef struct status {
    campaign *plan;
    queue jobs;
    bool queue_is_unknown;
    bool is_run_here; /* by `lacas run`, just now */
    survey files;
    int64_t totals[WORK_STATES];
    int64_t merged;
    const char *notes[MOST_NOTES];
    int64_t note_count;
    int32_t name_width;
} status;

/* Work that has a log, and is neither done nor in the queue, has failed. */
static work_state state_of(const status *self, bool done, job_state job, const char *log) {
    if (done || job != JOB_ABSENT) {
        return done ? WORK_DONE : job == JOB_WAITING ? WORK_WAITING : WORK_RUNNING;
    }
    return !self->queue_is_unknown && access(log, F_OK) == 0 ? WORK_FAILED : WORK_TO_DO;
}

static void add_note(status *self, const char *note) {
    if (self->note_count++ < MOST_NOTES) {
        self->notes[self->note_count - 1] = note;
    }
}

static bool count_task(status *self, int64_t task, bool run_is_live, int64_t counts[WORK_STATES],
                       int64_t *rows_done, failure *why) {
    campaign *plan = self->plan;
    const campaign_run *run = &plan->runs[task / plan->job.shards];
    const solve_settings settings = campaign_task_settings(plan, task);
    const char *log = campaign_path(plan, queue_task_log(&self->jobs, plan, task));
    output_progress found;
    if (!survey_output(&self->files, run, &settings, &found, why)) {
        return false;
    }
    const bool is_live =
        run_is_live || (self->queue_is_unknown && output_lock_is_live(settings.output));
    const job_state job = is_live ? JOB_RUNNING : (job_state)self->jobs.tasks[task];
    const work_state state = found.state == OUTPUT_FOREIGN
                                 ? WORK_FAILED
                                 : state_of(self, found.state == OUTPUT_COMPLETE, job, log);
    counts[state]++;
    *rows_done += found.rows_done;
    if (found.state == OUTPUT_FOREIGN) {
        add_note(self, ini_text(&plan->job.ini, "%s", found.conflict.message));
    } else if (state == WORK_FAILED) {
        add_note(self, ini_text(&plan->job.ini, "task %" PRId64 " (%s) failed; see %s", task,
                                run->name, log));
    }
    return true;
}

static void print_line(const status *self, const char *name, const int64_t counts[WORK_STATES]) {
    (void)printf("%*s", self->name_width - (int)escape_plain(stdout, name, SIZE_MAX), "");
    for (int32_t state = 0; state < WORK_STATES; state++) {
        (void)(counts == NULL ? printf("%9s", state_names[state])
                              : printf("%9" PRId64, counts[state]));
    }
}

static bool print_run(status *self, int64_t index, failure *why) {
    const campaign_run *run = &self->plan->runs[index];
    const int64_t shards = self->plan->job.shards;
    int64_t counts[WORK_STATES] = {0};
    int64_t rows_done = 0;
    output_progress whole;
    bool ok = survey_output(&self->files, run, &run->settings, &whole, why);
    /* `lacas run` is at work if the output is locked and Slurm has no part in it. */
    const bool is_live =
        output_lock_is_live(run->settings.output) &&
        self->jobs.tasks[index * shards] == JOB_ABSENT &&
        access(campaign_path(self->plan, queue_task_log(&self->jobs, self->plan, index * shards)),
               F_OK) != 0;
    self->is_run_here |= is_live;
    const bool settled = whole.state == OUTPUT_COMPLETE || whole.state == OUTPUT_FOREIGN;
    counts[whole.state == OUTPUT_COMPLETE ? WORK_DONE : WORK_FAILED] = settled ? shards : 0;
    for (int64_t task = index * shards; ok && !settled && task < (index + 1) * shards; task++) {
        ok = count_task(self, task, is_live, counts, &rows_done, why);
    }
    if (!ok) {
        return false;
    }
    if (whole.state == OUTPUT_FOREIGN) {
        add_note(self, ini_text(&self->plan->job.ini, "%s", whole.conflict.message));
    }
    self->merged += whole.state == OUTPUT_COMPLETE;
    for (int32_t state = 0; state < WORK_STATES; state++) {
        self->totals[state] += counts[state];
    }
    print_line(self, run->name, counts);
    (void)printf("  %" PRId64 "/%" PRId64 "\n", max_int64(rows_done, whole.rows_done),
                 whole.rows >= 0 ? whole.rows : self->plan->job.generate.count);
    return true;
}

static void print_step(const status *self, const char *name, bool done, job_state job) {
    campaign *plan = self->plan;
    const char *log = campaign_path(plan, ini_text(&plan->job.ini, "logs/%s.log", name));
    const work_state state = state_of(self, done, job, log);
    (void)printf("%s: %s%s", name, state_names[state],
                 state == WORK_FAILED || state == WORK_RUNNING ? "; see " : "");
    (void)escape_plain(stdout, state == WORK_FAILED || state == WORK_RUNNING ? log : "", SIZE_MAX);
    (void)putchar('\n');
}

static void print_ending(status *self, bool lacks_inputs) {
    campaign *plan = self->plan;
    const bool has_report =
        !plan->job.report || access(campaign_path(plan, "report.html"), F_OK) == 0;
    const bool is_merged = self->merged == plan->run_count && has_report;
    /* As when Slurm took only a part of the campaign. */
    const bool lacks_merge = !is_merged && !self->is_run_here && !queue_has_last_merge(&self->jobs);
    print_line(self, "all tasks", self->totals);
    (void)puts("\n");
    print_step(self, "prepare", !lacks_inputs, self->jobs.prepare.state);
    print_step(self, "merge", is_merged && self->jobs.merge.state == JOB_ABSENT,
               self->jobs.merge.state);
    for (int64_t i = 0; i < min_int64(self->note_count, MOST_NOTES); i++) {
        (void)escape_plain(stdout, self->notes[i], SIZE_MAX);
        (void)putchar('\n');
    }
    if (self->note_count > MOST_NOTES) {
        (void)printf("and %" PRId64 " more\n", self->note_count - MOST_NOTES);
    }
    if (!self->queue_is_unknown &&
        (lacks_merge || self->totals[WORK_FAILED] + self->totals[WORK_TO_DO] > 0)) {
        (void)puts("'lacas submit' or 'lacas run' does what is missing.");
    }
}

/* The files say most, so it goes on without Slurm. */
static bool read_queue(status *self, failure *why) {
    campaign *plan = self->plan;
    buffer about_sbatch = {0};
    const bool cleared = environment_clear_for_slurm(&about_sbatch, why);
    buffer_free(&about_sbatch);
    if (!cleared) {
        return false;
    }
    failure cause;
    if (process_exists("squeue") && access(campaign_path(plan, "logs"), F_OK) != 0) {
        (void)fputs("lacas: note: this campaign was never submitted, so Slurm is not asked\n",
                    stderr);
    } else if (queue_read(&self->jobs, plan, QUEUE_PATIENCE, &cause)) {
        return true;
    } else {
        self->queue_is_unknown = true;
        (void)fprintf(stderr,
                      "lacas: note: only the files are shown, and work that waits or has failed "
                      "counts as to do. Slurm's queue is unknown, because %s\n",
                      cause.message);
    }
    return queue_clear(&self->jobs, plan, why);
}

bool campaign_print_status(campaign *plan, failure *why) {
    status self = {plan, .files = {.plan = plan}, .name_width = 9};
    bool lacks_inputs = false;
    bool ok = read_queue(&self, why) && survey_inputs(plan, &lacks_inputs, why);
    for (int64_t i = 0; i < plan->run_count; i++) {
        self.name_width =
            max_int32(self.name_width, (int32_t)escape_plain(NULL, plan->runs[i].name, SIZE_MAX));
    }
    if (ok) {
        print_line(&self, "run", NULL);
        (void)puts("  instances");
    }
    for (int64_t i = 0; ok && i < plan->run_count; i++) {
        ok = print_run(&self, i, why);
    }
    if (ok) {
        print_ending(&self, lacks_inputs);
    }
    survey_close(&self.files);
    queue_free(&self.jobs);
    return ok && ini_fine(&plan->job.ini, why);
}
