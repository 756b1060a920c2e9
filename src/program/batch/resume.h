/* Finds what earlier runs finished, and refuses what belongs to another run. */
#ifndef LACAS_BATCH_RESUME_H
#define LACAS_BATCH_RESUME_H

#include "program/batch/source.h"
#include "program/store/journal/journal.h"

/* Zero-initialise it. */
typedef struct resume_state {
    journal log;
    bool owns_journal;
    uint8_t *done; /* a bit for each instance; NULL while none is */
    int64_t done_count;
    int64_t published; /* finished rows in the visible output; -1 if it is not this run's */
    int64_t published_invalid;
    bool complete; /* the visible output needs nothing more */
} resume_state;

typedef struct resume_request {
    source *input;
    const attributes *run;
    const char *output;
    shard part;
    bool force;
} resume_request;

/* Opens stored results if they belong to the run. NULL otherwise. */
result_reader *resume_open_results(const resume_request *request, uint32_t parts, failure *why);

/* Leaves a journal that holds every finished row. The caller holds the output's lock. */
bool resume_prepare(resume_state *state, const resume_request *request, failure *why);

/* Looks without writing. If the output is not complete, `why` is left as it is. */
bool resume_is_complete(resume_state *state, const resume_request *request, failure *why);

/* The journal goes if the output is complete, or if it holds no row. */
void resume_close(resume_state *state);

/* The journal's path, to be freed. NULL when out of memory. */
char *resume_journal_path(const char *output);

#endif
