#include "program/cluster/queue.h"

#include "program/cluster/process.h"
#include "program/cluster/replies.h"
#include "program/support/hash.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_ARRAY_SIZE = 1001, FOLDER_MARK_SIZE = 10 };

static uint64_t hash_text(uint64_t hash, const char *text) {
    return text == NULL ? hash : hash_bytes(hash, text, strlen(text));
}

static const char *campaign_mark(campaign *plan) {
    char folder[PATH_MAX];
    const generate_settings *made = &plan->job.generate;
    const int64_t sizes[] = {plan->job.shards, made->count, (int64_t)made->request.seed,
                             made->request.points, made->request.obstacles};
    uint64_t runs = hash_bytes(0, sizes, sizeof sizes);
    for (const campaign_run *run = plan->runs; run < plan->runs + plan->run_count; run++) {
        runs = hash_text(hash_text(runs, run->name),
                         run->input->scenario < 0 ? run->input->path : NULL);
        for (const option *row = solve_options; row->name != NULL; row++) {
            char scratch[OPTION_TEXT_SIZE];
            runs = hash_text(runs, row->shapes_results ? option_format(row, &run->settings, scratch)
                                                       : NULL);
        }
    }
    const uint64_t place =
        hash_text(0, realpath(plan->job.output, folder) != NULL ? folder : plan->job.output);
    return ini_text(&plan->job.ini, ".%08x.%04x.", (uint32_t)place, (uint32_t)runs & 0xffffU);
}

static job_state state_of(const char *code) {
    static const char *const waiting[] = {"PD", "RQ", "RH", "RF", "RD", "SE"};
    for (size_t i = 0; i < COUNT_OF(waiting); i++) {
        if (strcmp(code, waiting[i]) == 0) {
            return JOB_WAITING;
        }
    }
    return strcmp(code, "CG") == 0 ? JOB_ENDING : JOB_RUNNING;
}

static bool note_array(queue *jobs, int64_t id) {
    const int64_t *known = jobs->arrays.data;
    for (size_t i = 0; i < jobs->arrays.size / sizeof id; i++) {
        if (known[i] == id) {
            return true;
        }
    }
    return buffer_append(&jobs->arrays, &id, sizeof id);
}

/* False when out of memory. */
static bool note_job(queue *jobs, const campaign *plan, const listed_job *listed) {
    const char *mark = memmem(listed->name, strlen(listed->name), jobs->mark, FOLDER_MARK_SIZE);
    if (mark == NULL) {
        return true;
    }
    const queued_job job = {listed->id, state_of(listed->state)};
    jobs->some_ending |= job.state == JOB_ENDING;
    if (strncmp(mark, jobs->mark, strlen(jobs->mark)) != 0) {
        jobs->other_job = job.id;
        return true;
    }
    const char *kind = mark + strlen(jobs->mark);
    if (strcmp(kind, "prepare") == 0 || strcmp(kind, "merge") == 0) {
        queued_job *known = kind[0] == 'p' ? &jobs->prepare : &jobs->merge;
        *known = job.id > known->id ? job : *known;
        return true;
    }
    const int64_t first = strtoll(kind, NULL, 10);
    if (first >= 0 && first < plan->task_count - listed->index) {
        jobs->tasks[first + listed->index] = (uint8_t)job.state;
    }
    return note_array(jobs, job.id);
}

/* Among several, sbatch would choose for each job anew, and no job can wait for one elsewhere. */
static bool check_one_cluster(failure *why) {
    const char *named = getenv("SLURM_CLUSTERS");
    return named == NULL || (strchr(named, ',') == NULL && strcmp(named, "all") != 0) ||
           FAIL(why,
                "a campaign runs on one cluster, but SLURM_CLUSTERS or SBATCH_CLUSTERS is '%s'",
                named);
}

static bool ask_slurm(queue *jobs, campaign *plan, process_manner manner, buffer *text,
                      failure *why) {
    if (!check_one_cluster(why) ||
        !process_run((const char *[]){"scontrol", "show", "config", NULL}, manner, text, why)) {
        return false;
    }
    const int64_t array_size = reply_array_size(text->data, USUAL_ARRAY_SIZE);
    if (array_size == 0) {
        return FAIL(why, "this cluster allows no job arrays: its MaxArraySize is 0");
    }
    jobs->array_size = array_size;
    const char *user = ini_text(&plan->job.ini, "--user=%ld", (long)getuid());
    bool ok = process_run(
        (const char *[]){"squeue", "--noheader", "--all", "--array", user, REPLY_JOB_FORMAT, NULL},
        manner, text, why);
    for (char *rest = text->data; ok && rest != NULL;) {
        listed_job listed;
        ok = !reply_listed_job(text_trim(strsep(&rest, "\n")), &listed) ||
             note_job(jobs, plan, &listed) || FAIL_MEMORY(why);
    }
    return ok;
}

bool queue_clear(queue *jobs, campaign *plan, failure *why) {
    queue_free(jobs);
    *jobs = (queue){campaign_mark(plan), USUAL_ARRAY_SIZE,
                    .tasks = calloc((size_t)plan->task_count, 1)};
    return (jobs->tasks != NULL || FAIL_MEMORY(why)) && ini_fine(&plan->job.ini, why);
}

bool queue_read(queue *jobs, campaign *plan, double patience, failure *why) {
    buffer text = {0};
    const bool ok = queue_clear(jobs, plan, why) &&
                    (!process_exists("squeue") ||
                     ask_slurm(jobs, plan, (process_manner){.patience = patience}, &text, why));
    buffer_free(&text);
    return ok;
}

bool queue_has_last_merge(const queue *jobs) {
    const int64_t *arrays = jobs->arrays.data;
    bool is_last = jobs->merge.state != JOB_ABSENT;
    for (size_t i = 0; i < jobs->arrays.size / sizeof *arrays; i++) {
        is_last &= arrays[i] < jobs->merge.id;
    }
    return is_last;
}

const char *queue_array_log(campaign *plan, int64_t first, const char *index) {
    ini_file *texts = &plan->job.ini;
    return first == 0 ? ini_text(texts, "logs/solve-%s.log", index)
                      : ini_text(texts, "logs/solve-%" PRId64 "+%s.log", first, index);
}

const char *queue_task_log(const queue *jobs, campaign *plan, int64_t task) {
    const int64_t index = task % jobs->array_size;
    return queue_array_log(plan, task - index, ini_text(&plan->job.ini, "%" PRId64, index));
}

void queue_free(queue *jobs) {
    free(jobs->tasks);
    jobs->tasks = NULL;
    buffer_free(&jobs->arrays);
}
