/* Tells long loops when to give up, while reading the clock only now and then. */
#ifndef LACAS_BASE_DEADLINE_H
#define LACAS_BASE_DEADLINE_H

#include "solver/base/clock.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Work between two looks at the clock. A unit is a few nanoseconds, such as one point visited. */
enum { DEADLINE_PERIOD = 8192 };

typedef enum deadline_state { DEADLINE_AHEAD, DEADLINE_PASSED, DEADLINE_CANCELLED } deadline_state;

typedef struct deadline {
    double due;                         /* as clock_seconds counts */
    bool (*should_stop)(void *context); /* optional */
    void *context;
    int64_t credit;
    deadline_state state;
    int64_t spent; /* before the last look at the clock */
} deadline;

/* Accounts for some work, and says whether to go on. */
static inline bool deadline_allows(deadline *timer, int64_t work) {
    timer->credit -= work;
    if (timer->credit < 0 && timer->state == DEADLINE_AHEAD) {
        timer->spent += DEADLINE_PERIOD - timer->credit;
        timer->credit = DEADLINE_PERIOD;
        if (timer->should_stop != NULL && timer->should_stop(timer->context)) {
            timer->state = DEADLINE_CANCELLED;
        } else if (clock_seconds() >= timer->due) {
            timer->state = DEADLINE_PASSED;
        }
    }
    return timer->state == DEADLINE_AHEAD;
}

/* All the work so far. */
static inline int64_t deadline_spent(const deadline *timer) {
    return timer->spent + DEADLINE_PERIOD - timer->credit;
}

#endif
