#include "program/store/journal/replay.h"

#include "program/support/stop.h"
#include "solver/base/numbers.h"

#include <string.h>

/* About a gigabyte of journal, and a tenth of a second. */
enum { MOST_LATE_SCANS = 1 << 16 };

typedef struct known_frame {
    loaded_frame rows; /* only `next` is set until its first row is wanted */
    int64_t offset;
} known_frame;

static size_t frame_count(const replay *reader) {
    return reader->frames.size / sizeof(known_frame);
}

static void sift_up(known_frame *frames, size_t at, known_frame frame) {
    for (; at > 0 && frame.rows.next < frames[(at - 1) / 2].rows.next; at = (at - 1) / 2) {
        frames[at] = frames[(at - 1) / 2];
    }
    frames[at] = frame;
}

static void sift_down(known_frame *frames, size_t count) {
    for (size_t at = 0, child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && frames[child + 1].rows.next < frames[child].rows.next;
        if (frames[at].rows.next <= frames[child].rows.next) {
            break;
        }
        const known_frame later = frames[at];
        frames[at] = frames[child];
        frames[child] = later;
    }
}

static bool scan_frame(replay *reader, failure *why) {
    frame_header header;
    if (!journal_read(reader->log, reader->scanned, &header, sizeof header, why)) {
        return false;
    }
    if (header.size <= 0 || header.size > reader->log->end - reader->scanned) {
        return FAIL(why, "%s is damaged", reader->log->path);
    }
    const known_frame found = {{.next = header.first}, reader->scanned};
    reader->scanned += (int64_t)sizeof header + header.size;
    if (header.row_count == 0) {
        return true;
    }
    if (buffer_extend(&reader->frames, 1, sizeof found) == NULL) {
        return FAIL_MEMORY(why);
    }
    sift_up(reader->frames.data, frame_count(reader) - 1, found);
    return true;
}

static bool load(replay *reader, known_frame *frame, failure *why) {
    frame_header header;
    bool whole = false;
    frame->rows.payload = reader->spent;
    reader->spent = (buffer){0};
    return journal_read_frame(reader->log, frame->offset, &header, &frame->rows, &whole, why) &&
           (whole || FAIL(why, "%s is damaged", reader->log->path));
}

/* Reads the least row into `reader->last`. */
static bool take_first(replay *reader, failure *why) {
    known_frame *frames = reader->frames.data;
    if ((frames[0].rows.cursor == 0 && !load(reader, &frames[0], why)) ||
        !journal_take_row(reader->log, &frames[0].rows, &reader->last, why)) {
        return false;
    }
    if (frame_is_spent(&frames[0].rows)) {
        buffer_free(&reader->spent);
        reader->spent = frames[0].rows.payload;
        frames[0] = frames[frame_count(reader) - 1];
        reader->frames.size -= sizeof *frames;
    }
    sift_down(frames, frame_count(reader));
    return true;
}

bool replay_find(replay *reader, int64_t instance, result_row **row, failure *why) {
    reader->scanned = max_int64(reader->scanned, reader->log->rows_begin);
    bool ok = true;
    for (*row = NULL; ok && *row == NULL;) {
        const known_frame *frames = reader->frames.data;
        if (frame_count(reader) > 0 && frames[0].rows.next <= instance) {
            ok = take_first(reader, why);
            *row = ok && reader->last.row.instance == instance ? &reader->last.row : NULL;
        } else if (reader->scanned < reader->log->end && reader->late_scans < MOST_LATE_SCANS) {
            reader->late_scans += stop_requested();
            ok = scan_frame(reader, why);
        } else {
            break;
        }
    }
    return ok;
}

void replay_free(replay *reader) {
    known_frame *frames = reader->frames.data;
    for (size_t i = 0; i < frame_count(reader); i++) {
        buffer_free(&frames[i].rows.payload);
    }
    buffer_free(&reader->frames);
    buffer_free(&reader->spent);
    buffer_free(&reader->last.arrays);
}
