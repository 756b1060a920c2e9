/* Reads a journal's rows in the order of their instances, also while it grows. */
#ifndef LACAS_STORE_JOURNAL_REPLAY_H
#define LACAS_STORE_JOURNAL_REPLAY_H

#include "program/store/journal/journal.h"

/* Start with {.log = journal}. Only frames that are partly read are in memory. */
typedef struct replay {
    const journal *log;
    int64_t scanned;    /* frames before this offset are known */
    int64_t late_scans; /* frames scanned since a stop was requested */
    buffer frames;      /* a heap, by the instance of each frame's next row */
    buffer spent;       /* the payload that the last row may point into */
    decoded_row last;
} replay;

/* Sets `*row` to an instance's row, valid until the next call, or to NULL if the journal has none
 * yet. Rows of lower instances are dropped. After a request to stop, it does not look far ahead. */
bool replay_find(replay *reader, int64_t instance, result_row **row, failure *why);

void replay_free(replay *reader);

#endif
