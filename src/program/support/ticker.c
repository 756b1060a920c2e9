#include "program/support/ticker.h"

#include "solver/base/clock.h"

#include <errno.h>
#include <omp.h>
#include <sched.h>
#include <stdint.h>

/* The most that Linux can be built for. */
enum { MOST_CORES = 8192 };

/* False once the ticker is stopped. */
static bool wait_for_turn(ticker *timer) {
    const double due = clock_seconds() + timer->delay;
    const struct timespec until = {(time_t)due, (long)((due - (double)(time_t)due) * 999999999)};
    (void)pthread_mutex_lock(&timer->mutex);
    while (timer->running && pthread_cond_timedwait(&timer->wake, &timer->mutex, &until) == 0) {
    }
    const bool running = timer->running;
    (void)pthread_mutex_unlock(&timer->mutex);
    return running;
}

static void *run(void *argument) {
    ticker *timer = argument;
    while (wait_for_turn(timer)) {
        timer->delay = timer->tick(timer->context);
    }
    return NULL;
}

/* Under OMP_PROC_BIND a new thread inherits the one place of the first worker, and would take all
 * its time from that worker. It gets every place instead. A failure costs only speed. */
static void allow_every_place(pthread_t thread) {
    cpu_set_t allowed[MOST_CORES / CPU_SETSIZE] = {0};
    const int32_t places = omp_get_num_places();
    for (int32_t place = 0; place < places; place++) {
        int cores[MOST_CORES];
        const int32_t count = omp_get_place_num_procs(place);
        if (count > MOST_CORES) {
            return;
        }
        omp_get_place_proc_ids(place, cores);
        for (int32_t i = 0; i < count; i++) {
            CPU_SET_S((size_t)cores[i], sizeof allowed, allowed);
        }
    }
    if (places > 0) {
        (void)pthread_setaffinity_np(thread, sizeof allowed, allowed);
    }
}

bool ticker_start(ticker *timer, double first_delay, tick_function *tick, void *context,
                  failure *why) {
    *timer = (ticker){.mutex = PTHREAD_MUTEX_INITIALIZER,
                      .tick = tick,
                      .context = context,
                      .delay = first_delay,
                      .running = true};
    pthread_condattr_t settings;
    int error = pthread_condattr_init(&settings);
    error = error != 0 ? error : pthread_condattr_setclock(&settings, CLOCK_MONOTONIC);
    error = error != 0 ? error : pthread_cond_init(&timer->wake, &settings);
    error = error != 0 ? error : pthread_create(&timer->thread, NULL, run, timer);
    if (error != 0) {
        timer->running = false;
        errno = error;
        return FAIL_ERRNO(why, "cannot start a thread");
    }
    allow_every_place(timer->thread);
    return true;
}

void ticker_stop(ticker *timer) {
    if (timer->running) {
        (void)pthread_mutex_lock(&timer->mutex);
        timer->running = false;
        (void)pthread_cond_signal(&timer->wake);
        (void)pthread_mutex_unlock(&timer->mutex);
        (void)pthread_join(timer->thread, NULL);
    }
}
