#include "program/batch/threads.h"

#include "program/batch/worker.h"
#include "program/support/stop.h"
#include "program/support/ticker.h"
#include "solver/base/clock.h"
#include "solver/base/numbers.h"
#include "solver/base/pages.h"

#include <omp.h>
#include <stdlib.h>

/* In seconds. */
#define TICK 0.1
#define BUSY_TICK 0.005
#define SYNC_INTERVAL 0.8

enum { DRAFT_BYTES = 256 << 10 };

/* Finished rows on their way to the journal. The journal's thread collects them too, so that none
 * waits behind a slow instance. */
typedef struct outbox {
    _Alignas(CACHE_LINE) pthread_mutex_t mutex;
    frame_draft draft;
    int64_t solved;
} outbox;

typedef struct thread_team {
    thread_job job;
    outbox *outboxes;
    double last_sync, writer_pause;
    int64_t synced_end;
    int64_t solved;
    atomic_bool failed;
    failure first_failure;
} thread_team;

/* 0 if the variable holds no positive number. */
static int64_t count_in(const char *variable) {
    const char *text = getenv(variable);
    return text != NULL ? max_int64(strtol(text, NULL, 10), 0) : 0;
}

static int64_t default_count(void) {
    if (count_in("OMP_NUM_THREADS") > 0) {
        return min_int32(omp_get_max_threads(), 4096);
    }
    const int64_t allotted = count_in("SLURM_CPUS_PER_TASK");
    return min_int64(allotted > 0 ? allotted : INT32_MAX, omp_get_num_procs());
}

int64_t threads_claim_allocation(void) {
    const int64_t asked = count_in("SLURM_CPUS_PER_TASK");
    const int64_t allotted = asked > 0 ? asked : count_in("SLURM_CPUS_ON_NODE");
    if (allotted > 0) {
        /* The load that OMP_DYNAMIC would yield to is on other jobs' cores. */
        omp_set_dynamic(false);
    }
    return min_int64(allotted, omp_get_num_procs());
}

int64_t threads_settle_count(int64_t requested, int64_t instances) {
    int32_t count =
        (int32_t)min_int64(requested > 0 ? requested : default_count(), max_int64(instances, 1));
    /* OpenMP may grant fewer, for reasons that only a trial shows. */
#pragma omp parallel num_threads(count)
    if (omp_get_thread_num() == 0) {
        count = omp_get_num_threads();
    }
    return count;
}

static bool should_stop(void *context) {
    const thread_team *team = context;
    return team->failed || stop_requested();
}

static void note_failure(thread_team *team, const failure *why) {
    if (!atomic_exchange(&team->failed, true)) {
        team->first_failure = *why;
    }
}

/* Called with the outbox's mutex held. */
static bool send(const thread_team *team, outbox *own, failure *why) {
    return own->draft.bytes.size == 0 || (output_lock_check(team->job.lock, why) &&
                                          journal_append(team->job.log, &own->draft, why));
}

static bool post(const thread_team *team, outbox *own, const result_row *row, failure *why) {
    (void)pthread_mutex_lock(&own->mutex);
    const bool ok = (frame_draft_add(&own->draft, row) || FAIL_MEMORY(why)) &&
                    (own->draft.bytes.size < DRAFT_BYTES || send(team, own, why));
    own->solved++;
    (void)pthread_mutex_unlock(&own->mutex);
    return ok;
}

static void work(thread_team *team, outbox *own) {
    worker self = {.session = {.source = team->job.oracle}, .shared = team->job.shared};
    lacas_options options = *team->job.options;
    options.should_stop = should_stop;
    options.context = team;
    queued_block *held = NULL;
    failure why;
    bool ok = true;
    while (ok && !should_stop(team)) {
        const instance *next = NULL;
        result_row row;
        ok = instance_queue_take(team->job.instances, &held, &next, &why);
        if (next == NULL) {
            break;
        }
        /* A search that was stopped stays pending, so that resuming gives the unbroken result. */
        ok = ok && worker_solve(&self, next, &options, &row, &why) &&
             (row.result.reason == LACAS_REASON_STOPPED || post(team, own, &row, &why));
    }
    if (!ok) {
        note_failure(team, &why);
    }
    worker_free(&self);
    instance_queue_release(team->job.instances, &held);
}

/* The count is settled and recorded, so OMP_DYNAMIC may not change it again. */
static void work_together(thread_team *team, int32_t threads) {
    const int was_dynamic = omp_get_dynamic();
    omp_set_dynamic(false);
#pragma omp parallel num_threads(threads)
    work(team, &team->outboxes[omp_get_thread_num()]);
    omp_set_dynamic(was_dynamic);
}

static void collect(thread_team *team) {
    team->solved = 0;
    for (int32_t i = 0; i < team->job.instances->threads; i++) {
        outbox *own = &team->outboxes[i];
        failure why;
        (void)pthread_mutex_lock(&own->mutex);
        if (!send(team, own, &why)) {
            note_failure(team, &why);
        }
        team->solved += own->solved;
        (void)pthread_mutex_unlock(&own->mutex);
    }
}

static bool sync_when_due(thread_team *team, double now, failure *why) {
    if (now - team->last_sync < SYNC_INTERVAL || team->job.log->end == team->synced_end) {
        return true;
    }
    team->last_sync = now;
    team->synced_end = team->job.log->end;
    return journal_sync(team->job.log, why);
}

static double sync_journal(void *context) {
    thread_team *team = context;
    const double now = clock_seconds();
    failure why;
    collect(team);
    progress_update(team->job.meter, team->solved, team->job.shared->builders > 0);
    if (!team->failed && !sync_when_due(team, now, &why)) {
        note_failure(team, &why);
    }
    return max_double(now + TICK - clock_seconds(), 0);
}

/* A thread of its own, because it may wait long for HDF5, and the journal must not. */
static double write_results(void *context) {
    thread_team *team = context;
    const double until = clock_seconds() + TICK;
    const int64_t before = team->job.results->next;
    failure why;
    if (!team->failed && !ordered_writer_follow(team->job.results, until, &why)) {
        note_failure(team, &why);
    }
    /* While rows pour in it keeps close behind, since what is left at the end is written alone. */
    const double left = max_double(until - clock_seconds(), 0);
    team->writer_pause = team->job.results->next > before ? BUSY_TICK : 2 * team->writer_pause;
    team->writer_pause = min_double(team->writer_pause, TICK);
    return min_double(left, team->writer_pause);
}

bool threads_run(const thread_job *job, int64_t *solved, failure *why) {
    const int32_t threads = job->instances->threads;
    thread_team team = {*job, aligned_alloc(CACHE_LINE, (size_t)threads * sizeof(outbox)),
                        .last_sync = clock_seconds(), .writer_pause = BUSY_TICK};
    if (team.outboxes == NULL) {
        return FAIL_MEMORY(why);
    }
    for (int32_t i = 0; i < threads; i++) {
        team.outboxes[i] = (outbox){.mutex = PTHREAD_MUTEX_INITIALIZER};
    }
    ticker syncer = {0};
    ticker writer = {0};
    const bool started = ticker_start(&syncer, TICK, sync_journal, &team, why) &&
                         ticker_start(&writer, BUSY_TICK, write_results, &team, why);
    if (started) {
        work_together(&team, threads);
    }
    ticker_stop(&syncer);
    collect(&team);
    ticker_stop(&writer);
    for (int32_t i = 0; i < threads; i++) {
        buffer_free(&team.outboxes[i].draft.bytes);
    }
    free(team.outboxes);
    *solved = team.solved;
    if (team.failed) {
        *why = team.first_failure;
    }
    return started && !team.failed;
}
