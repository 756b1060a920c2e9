/* Progress on stderr: a bar on a terminal, an occasional line in a log, and the summary. */
#ifndef LACAS_BATCH_PROGRESS_H
#define LACAS_BATCH_PROGRESS_H

#include "program/batch/index_record.h"
#include "program/batch/ordered_writer.h"

typedef struct progress {
    int64_t total;
    int64_t earlier; /* finished before this run */
    double began, next_report;
    bool terminal, drawn;
    int64_t last_solved;
} progress;

progress progress_begin(int64_t total, int64_t earlier, bool quiet);

/* `solved` counts this run's instances. */
void progress_update(progress *meter, int64_t solved, bool is_building);

void progress_clear(progress *meter);

void progress_summarise(const progress *meter, int64_t solved, int64_t threads, const tally *counts,
                        const char *output);

/* A further line of the summary, if anything was built. */
void progress_summarise_indexes(const index_record *built);

#endif
