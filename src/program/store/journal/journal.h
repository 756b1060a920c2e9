/* The append-only file of finished rows. docs/formats.md gives its layout.
 *
 * Rows are stored in frames, each with a checksum and with its instances in rising order. */
#ifndef LACAS_STORE_JOURNAL_JOURNAL_H
#define LACAS_STORE_JOURNAL_JOURNAL_H

#include "program/store/journal/row_record.h"
#include "program/support/failure.h"

#include <pthread.h>
#include <stdatomic.h>

typedef enum frame_form { FRAME_WORDS, FRAME_PACKED } frame_form;

typedef struct frame_header {
    uint32_t checksum; /* CRC-32 of the rest of the header and of the payload */
    uint16_t row_count;
    uint16_t form;
    int64_t size;  /* of the payload */
    int64_t first; /* the instance of its first row */
} frame_header;

/* Rows that are not yet in the journal. Zero-initialise it. */
typedef struct frame_draft {
    buffer bytes; /* whole frames, and then the one being filled */
    size_t open_at;
    frame_header open;
    int64_t last;
    bool with_ids;
} frame_draft;

/* A frame that is being read. Zero-initialise it. */
typedef struct loaded_frame {
    buffer payload;
    size_t cursor;
    int64_t next; /* the instance of the row at the cursor */
    frame_form form;
} loaded_frame;

/* Zero-initialise it. */
typedef struct journal {
    char *path;
    int descriptor;
    attributes run; /* the provenance; empty in a new journal */
    int64_t rows_begin;
    _Atomic int64_t end;
    pthread_mutex_t append_mutex;
    bool damaged; /* by a failed append, so nothing may follow */
    bool name_synced;
    bool is_first_version; /* until something is appended */
} journal;

/* False when out of memory. */
bool frame_draft_add(frame_draft *draft, const result_row *row);

/* Opens or creates the file, and reads its provenance. With `discard_foreign`, a file that this
 * release cannot read counts as empty. */
bool journal_open(journal *log, const char *path, bool discard_foreign, failure *why);

/* Empties the journal and starts it for a run. */
bool journal_begin(journal *log, const attributes *run, failure *why);

/* Appends a provenance that replaces the earlier ones when the journal is recovered. */
bool journal_amend(journal *log, const attributes *run, failure *why);

/* Shows each stored row to `visit`, in the file's order, and drops a torn tail. */
typedef bool row_visitor(void *context, const result_row *row, failure *why);
bool journal_recover(journal *log, row_visitor *visit, void *context, failure *why);

/* Appends the draft and empties it. Any thread may call it, also while another syncs. */
bool journal_append(journal *log, frame_draft *draft, failure *why);
bool journal_sync(journal *log, failure *why);

bool journal_read(const journal *log, int64_t offset, void *data, size_t size, failure *why);

/* Sets `*whole` if a frame with the right checksum lies at `offset`. */
bool journal_read_frame(const journal *log, int64_t offset, frame_header *header,
                        loaded_frame *frame, bool *whole, failure *why);

static inline bool frame_is_spent(const loaded_frame *frame) {
    return frame->cursor >= frame->payload.size;
}

/* Reads the next row of a frame that is not spent. */
bool journal_take_row(const journal *log, loaded_frame *frame, decoded_row *out, failure *why);

/* Copies the provenance of a journal that may be in use, and counts its rows without checking them.
 * 0 if there is none. */
int64_t journal_peek(const char *path, attributes *run);

void journal_close(journal *log, bool remove_file);

#endif
