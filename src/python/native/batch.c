/* Many queries on many threads. The caller's thread only waits and runs the signal handlers, unless
 * it is the only one. */
#include "python/native/seat.h"
#include "solver/base/numbers.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

/* A thread takes this share of its part of what is left, so that all finish together. */
enum { PORTIONS = 8, LARGEST_PORTION = 4096 };

typedef struct team {
    python_call call;
    native_batch *batch;
    int32_t size;
    int done; /* an eventfd, to which each thread adds 1 as it ends */
    atomic_int_least64_t next, unproved;
} team;

typedef struct member {
    team *all;
    native_seat *seat;
    int32_t number;
    pthread_t thread;
} member;

/* Returns its end. A matrix goes by whole rows if there are enough, since they share their work. */
static int64_t take_portion(team *all, int64_t *first) {
    const int64_t count = all->batch->count;
    const int64_t row = all->batch->row_length;
    const int64_t unit = row > 0 && count / row >= all->size ? row : 1;
    const int64_t share = min_int64((count - all->next) / all->size / PORTIONS, LARGEST_PORTION);
    const int64_t size = max_int64(share / unit, 1) * unit;
    *first = atomic_fetch_add(&all->next, size);
    return min_int64(*first + size, count);
}

static bool keep_path(native_seat *seat, const lacas_result *result, int64_t start, int64_t goal) {
    const size_t length = (size_t)result->path_length;
    const size_t dimensions = (size_t)seat->call->request->world->dimensions;
    int64_t *path = buffer_extend(&seat->paths, result->path_length, sizeof *path);
    if (path == NULL) {
        return false;
    }
    memcpy(path, result->path, length * sizeof *path);
    /* The solver has numbers of its own for added ends. */
    path[0] = start;
    path[length - 1] = goal;
    return buffer_append(&seat->path_points, result->path_points,
                         length * dimensions * sizeof(double));
}

static bool answer(const member *self, int64_t query) {
    const native_batch *batch = self->all->batch;
    const int64_t row = batch->row_length;
    const int64_t start = batch->starts[row > 0 ? query / row : query];
    const int64_t goal = batch->goals[row > 0 ? query % row : query];
    self->seat->options.stream = (uint64_t)query;
    const lacas_result *result = seat_solve(self->seat, start, goal);
    if (result == NULL) {
        return false;
    }
    if (batch->rows == NULL) {
        batch->costs[query] = result->status == LACAS_NO_SOLUTION ? INFINITY : result->cost;
        if (result->status != LACAS_OPTIMAL && result->status != LACAS_NO_SOLUTION &&
            result->reason != LACAS_REASON_GAP) {
            self->all->unproved++;
        }
        return true;
    }
    batch->rows[query] = (native_row){
        .cost = result->cost,
        .lower_bound = result->lower_bound,
        .time = result->time,
        .iterations = result->iterations,
        .connect_calls = result->connect_calls,
        .path_length = result->path_length,
        .path_start = (int64_t)(self->seat->paths.size / sizeof(int64_t)),
        .seat = self->number,
        .status = (uint8_t)result->status,
        .reason = (uint8_t)result->reason,
    };
    if (result->path_length > 0 && !keep_path(self->seat, result, start, goal)) {
        (void)call_fail(&self->all->call, NATIVE_NO_MEMORY);
    }
    return true;
}

/* A quick search never looks at the clock, so that is done between them too. */
static void work(const member *self, bool is_caller) {
    team *all = self->all;
    bool goes_on = seat_join(self->seat, &all->call, is_caller);
    for (int64_t query = 0, end = 0; goes_on && (end = take_portion(all, &query)) > query;) {
        for (; goes_on && query < end; query++) {
            goes_on = answer(self, query) &&
                      (query % 64 != 0 || !self->seat->options.should_stop(self->seat));
        }
    }
}

/* With an oracle, the thread is one Python thread throughout, so that threading.local works. */
static void *run_thread(void *context) {
    const member *self = context;
    if (self->all->call.request->world->oracle == LACAS_ORACLE_CALLBACK) {
        const int state = PyGILState_Ensure();
        PyThreadState *own = PyEval_SaveThread();
        work(self, false);
        PyEval_RestoreThread(own);
        PyGILState_Release(state);
    } else {
        work(self, false);
    }
    (void)eventfd_write(self->all->done, 1);
    return NULL;
}

static void wait_for(team *all, const member *members, int32_t count) {
    for (eventfd_t ended = 0, more = 0; ended < (eventfd_t)count;) {
        struct pollfd news = {all->done, POLLIN, 0};
        if (poll(&news, 1, (int)(1000 * SIGNAL_PERIOD)) > 0 &&
            eventfd_read(all->done, &more) == 0) {
            ended += more;
        } else {
            call_signal_handlers(&all->call);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        (void)pthread_join(members[i].thread, NULL);
    }
}

/* Goes on with as many threads as the system grants. False if that is none. */
static bool work_in_threads(team *all, native_seat *const *seats) {
    member *members = calloc((size_t)all->size, sizeof *members);
    int32_t count = 0;
    all->done = eventfd(0, EFD_CLOEXEC);
    for (; members != NULL && all->done >= 0 && count < all->size; count++) {
        members[count] = (member){all, seats[count], count};
        if (pthread_create(&members[count].thread, NULL, run_thread, &members[count]) != 0) {
            break;
        }
    }
    wait_for(all, members, count);
    if (all->done >= 0) {
        (void)close(all->done);
    }
    free(members);
    return count > 0;
}

native_outcome native_solve_batch(native_seat *const *seats, int32_t seat_count,
                                  native_request *request, native_batch *batch) {
    team all = {.batch = batch, .size = seat_count};
    /* What a solver remembers of earlier ends would leave no room for those of this matrix. */
    const bool is_matrix = batch->row_length > 1 && batch->count > batch->row_length;
    for (int32_t i = 0; is_matrix && i < seat_count; i++) {
        seats[i]->is_sharing = false;
    }
    call_begin(&all.call, request);
    if (seat_count == 1 || !work_in_threads(&all, seats)) {
        work(&(member){&all, seats[0], 0}, true);
    }
    batch->unproved = all.unproved;
    return call_end(&all.call);
}

void native_gather_paths(native_seat *const *seats, int32_t seat_count, const native_batch *batch,
                         int32_t dimensions, int64_t *paths, double *path_points) {
    for (const native_row *row = batch->rows; row < batch->rows + batch->count; row++) {
        const native_seat *seat = seats[row->seat];
        const size_t length = (size_t)row->path_length;
        if (length > 0) {
            memcpy(paths, (const int64_t *)seat->paths.data + row->path_start,
                   length * sizeof *paths);
            memcpy(path_points,
                   (const double *)seat->path_points.data + row->path_start * dimensions,
                   length * (size_t)dimensions * sizeof *path_points);
            paths += length;
            path_points += length * (size_t)dimensions;
        }
    }
    for (int32_t i = 0; i < seat_count; i++) {
        buffer_free(&seats[i]->paths);
        buffer_free(&seats[i]->path_points);
    }
}
