/* A lock for threads that the caller made. It is held briefly or seldom, so waiting is by turns of
 * yielding and sleeping. Zero-initialise it. */
#ifndef LACAS_BASE_LATCH_H
#define LACAS_BASE_LATCH_H

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>

typedef struct latch {
    atomic_bool is_held;
} latch;

/* Lets other threads run. `turns` starts at 0, and counts how long the wait has been. */
static inline void wait_a_moment(int32_t *turns) {
    if (*turns < 256) {
        ++*turns;
        (void)sched_yield();
    } else {
        (void)nanosleep(&(struct timespec){0, 50000}, NULL);
    }
}

static inline bool latch_try(latch *lock) {
    return !atomic_load_explicit(&lock->is_held, memory_order_relaxed) &&
           !atomic_exchange_explicit(&lock->is_held, true, memory_order_acquire);
}

static inline void latch_take(latch *lock) {
    for (int32_t tries = 0, turns = 0; !latch_try(lock); tries += tries < 512) {
        if (tries == 512) {
            wait_a_moment(&turns);
        }
    }
}

static inline void latch_release(latch *lock) {
    atomic_store_explicit(&lock->is_held, false, memory_order_release);
}

#endif
