/* A background thread that calls a function at intervals. */
#ifndef LACAS_SUPPORT_TICKER_H
#define LACAS_SUPPORT_TICKER_H

#include "program/support/failure.h"

#include <pthread.h>

/* Returns the seconds to wait before the next call. */
typedef double tick_function(void *context);

/* Zero-initialise it. */
typedef struct ticker {
    pthread_t thread;
    pthread_mutex_t mutex;
    pthread_cond_t wake;
    tick_function *tick;
    void *context;
    double delay;
    bool running;
} ticker;

bool ticker_start(ticker *timer, double first_delay, tick_function *tick, void *context,
                  failure *why);

/* Waits for a call in progress. Accepts a ticker that is not running. */
void ticker_stop(ticker *timer);

#endif
