/* A result row as bytes of a frame's payload. docs/formats.md gives the layout. */
#ifndef LACAS_STORE_JOURNAL_ROW_RECORD_H
#define LACAS_STORE_JOURNAL_ROW_RECORD_H

#include "program/store/results/result_row.h"

/* A record's fixed fields are read unchecked, so this many zeros must follow a payload. */
enum { RECORD_SLACK = 160 };

/* The row that was read last, and its arrays. Zero-initialise it. */
typedef struct decoded_row {
    result_row row;
    buffer arrays;
} decoded_row;

/* A stored journal holds no ids, since the input that it is continued with has them. The nameless
 * one of a merge does. `previous` is the instance of the frame's last row, or -1. False when out of
 * memory. */
bool row_record_encode(const result_row *row, int64_t previous, bool with_ids, buffer *payload);

typedef enum record_outcome { RECORD_READ, RECORD_DAMAGED, RECORD_NO_MEMORY } record_outcome;

/* Reads the row of instance `*next` at `*cursor`, and moves both on. The row points into `out` and
 * into the payload. */
typedef record_outcome record_decoder(const buffer *payload, size_t *cursor, int64_t *next,
                                      decoded_row *out);

record_decoder row_record_decode;
record_decoder word_record_decode; /* for the rows of release 0.1.0 */

#endif
