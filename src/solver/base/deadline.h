/* Tells long loops when to give up, while reading the clock only now and then. */
#ifndef LACAS_BASE_DEADLINE_H
#define LACAS_BASE_DEADLINE_H

#include "solver/base/clock.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Work between two looks at the clock. A unit is a few nanoseconds, such as one point visited. */
enum { WATCH_PERIOD = 8192 };

typedef enum watch_state { WATCH_RUNNING, WATCH_TIMED_OUT, WATCH_STOPPED } watch_state;

typedef struct watch {
    double deadline;
    bool (*should_stop)(void *context); /* optional */
    void *context;
    int64_t credit;
    watch_state state;
} watch;

/* Accounts for some work, and says whether to go on. */
static inline bool watch_allows(watch *timer, int64_t work) {
    timer->credit -= work;
    if (timer->credit < 0 && timer->state == WATCH_RUNNING) {
        timer->credit = WATCH_PERIOD;
        if (timer->should_stop != NULL && timer->should_stop(timer->context)) {
            timer->state = WATCH_STOPPED;
        } else if (clock_seconds() >= timer->deadline) {
            timer->state = WATCH_TIMED_OUT;
        }
    }
    return timer->state == WATCH_RUNNING;
}

#endif
