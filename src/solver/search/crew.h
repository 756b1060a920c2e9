/* Shares out the building of an index among whichever threads turn up. One leads, and the others
 * help with each of its jobs. Zero-initialise it. */
#ifndef LACAS_SEARCH_CREW_H
#define LACAS_SEARCH_CREW_H

#include "solver/search/search.h"

/* Does one item, with the search of the thread that took it. False ends the job as failed. */
typedef bool crew_job(search *task, void *context, int32_t item);

typedef struct crew {
    latch lock;
    crew_job *job;
    void *context;
    atomic_int_least32_t left; /* items that no thread has taken */
    int32_t count;
    atomic_int_least32_t busy; /* threads that are at some */
    atomic_bool has_failed;
    atomic_bool is_dismissed;
} crew;

/* For the leader. Returns once all items are done, or one has failed. */
bool crew_run(crew *team, search *task, int32_t count, crew_job *job, void *context);

/* What the leader has written before is visible to all after it. */
void crew_dismiss(crew *team);

/* Works until the crew is dismissed. A helper that is told to stop fails the jobs that remain. */
void crew_help(crew *team, search *task);

#endif
