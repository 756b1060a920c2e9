/* Copies a journal's rows, in order, into a results file. It follows the journal while a run goes
 * on, so that little is left to write when the run ends or is told to stop. */
#ifndef LACAS_BATCH_ORDERED_WRITER_H
#define LACAS_BATCH_ORDERED_WRITER_H

#include "program/batch/labeller.h"
#include "program/store/journal/replay.h"
#include "program/store/results/result_writer.h"

typedef struct tally {
    int64_t statuses[STATUS_COUNT];
    int64_t cut_short; /* by a limit */
    int64_t within_gap;
    int64_t start_blocked, goal_blocked;
    int64_t first_invalid;
    lacas_reason first_invalid_reason;
} tally;

/* Zero-initialise it. */
typedef struct ordered_writer {
    replay rows;
    result_writer *writer;
    labeller input;
    shard part;
    int64_t next, stripe_end; /* instances */
    int64_t rows_left;
    tally counts;
} ordered_writer;

/* `input` is a new labeller. If it has no reader, rows keep the labels that the journal has. */
bool ordered_writer_open(ordered_writer *out, const journal *log, labeller input, const char *path,
                         const result_file_info *info, failure *why);

/* Copies rows until one is missing or the clock reaches `until`. */
bool ordered_writer_follow(ordered_writer *out, double until, failure *why);

/* For a run that is stopping: fills the rest of the file, for a moment with the journal's rows and
 * otherwise with pending ones. If that would take more than a few seconds it gives up, and the
 * writer is not done. No other thread may be using HDF5. */
bool ordered_writer_fill(ordered_writer *out, failure *why);

void ordered_writer_close(ordered_writer *out);

static inline bool ordered_writer_is_done(const ordered_writer *out) {
    return out->next == out->part.instances;
}

#endif
