#include "program/store/journal/journal.h"

#include "program/support/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "journals and fingerprints are little-endian"
#endif

#define SIGNATURE "lacas journal 2\n"
#define FIRST_SIGNATURE "lacas journal 1\n"

/* Merging holds one frame of each part in memory, so frames stay small. */
enum { SIGNATURE_SIZE = sizeof SIGNATURE - 1, FRAME_BYTES = 16 << 10 };

static uint32_t checksum_of(const frame_header *header, const void *payload) {
    const size_t skipped = sizeof header->checksum;
    uLong sum = crc32(0, (const Bytef *)header + skipped, (uInt)(sizeof *header - skipped));
    for (int64_t done = 0; done < header->size; done += INT32_MAX) {
        const int64_t left = header->size - done;
        sum =
            crc32(sum, (const Bytef *)payload + done, (uInt)(left < INT32_MAX ? left : INT32_MAX));
    }
    return (uint32_t)sum;
}

static void seal(frame_draft *draft) {
    if (draft->bytes.size > draft->open_at) {
        char *frame = (char *)draft->bytes.data + draft->open_at;
        draft->open.size = (int64_t)(draft->bytes.size - draft->open_at - sizeof draft->open);
        draft->open.checksum = checksum_of(&draft->open, frame + sizeof draft->open);
        memcpy(frame, &draft->open, sizeof draft->open);
        draft->open_at = draft->bytes.size;
    }
}

bool frame_draft_add(frame_draft *draft, const result_row *row) {
    if (row->instance <= draft->last || draft->bytes.size - draft->open_at >= FRAME_BYTES) {
        seal(draft);
    }
    const size_t before = draft->bytes.size;
    const bool opens = before == draft->open_at;
    if (opens) {
        draft->open = (frame_header){.form = FRAME_PACKED, .first = row->instance};
    }
    if ((opens && buffer_extend(&draft->bytes, 1, sizeof draft->open) == NULL) ||
        !row_record_encode(row, opens ? -1 : draft->last, draft->with_ids, &draft->bytes)) {
        draft->bytes.size = before;
        return false;
    }
    draft->open.row_count++;
    draft->last = row->instance;
    return true;
}

bool journal_read(const journal *log, int64_t offset, void *data, size_t size, failure *why) {
    for (size_t done = 0; done < size;) {
        const ssize_t got =
            pread(log->descriptor, (char *)data + done, size - done, offset + (int64_t)done);
        if (got == 0) {
            return FAIL(why, "cannot read %s: it has been cut short", log->path);
        }
        if (got < 0 && errno != EINTR) {
            return FAIL_ERRNO(why, "cannot read %s", log->path);
        }
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

bool journal_read_frame(const journal *log, int64_t offset, frame_header *header,
                        loaded_frame *frame, bool *whole, failure *why) {
    const int64_t room = log->end - offset - (int64_t)sizeof *header;
    *whole = false;
    if (room < 0 || !journal_read(log, offset, header, sizeof *header, why)) {
        return room < 0;
    }
    if (header->size <= 0 || header->size > room) {
        return true;
    }
    *frame = (loaded_frame){frame->payload, 0, header->first, (frame_form)header->form};
    frame->payload.size = 0;
    char *payload = buffer_extend(&frame->payload, header->size + RECORD_SLACK, 1);
    if (payload == NULL) {
        return FAIL_MEMORY(why);
    }
    memset(payload + header->size, 0, RECORD_SLACK);
    frame->payload.size = (size_t)header->size;
    const bool ok =
        journal_read(log, offset + (int64_t)sizeof *header, payload, frame->payload.size, why);
    *whole = ok && header->checksum == checksum_of(header, payload);
    return ok;
}

bool journal_take_row(const journal *log, loaded_frame *frame, decoded_row *out, failure *why) {
    record_decoder *decode = frame->form == FRAME_WORDS ? word_record_decode : row_record_decode;
    const record_outcome outcome = frame->form > FRAME_PACKED
                                       ? RECORD_DAMAGED
                                       : decode(&frame->payload, &frame->cursor, &frame->next, out);
    return outcome == RECORD_READ ||
           (outcome == RECORD_DAMAGED ? FAIL(why, "%s is damaged", log->path) : FAIL_MEMORY(why));
}

static bool is_attribute_list(const buffer *text) {
    size_t terminators = 0;
    for (size_t i = 0; i < text->size; i++) {
        terminators += ((const char *)text->data)[i] == '\0';
    }
    return terminators % 2 == 0 && ((const char *)text->data)[text->size - 1] == '\0';
}

static bool read_provenance(journal *log, bool discard_foreign, failure *why) {
    char signature[SIGNATURE_SIZE + 1] = "";
    const size_t present = (size_t)(log->end < SIGNATURE_SIZE ? log->end : SIGNATURE_SIZE);
    bool whole = false;
    if (!journal_read(log, 0, signature, present, why)) {
        return false;
    }
    /* A crash can leave the start unwritten, or as zeros. */
    log->is_first_version = strcmp(signature, FIRST_SIGNATURE) == 0;
    if (!log->is_first_version && strncmp(signature, SIGNATURE, strlen(signature)) != 0) {
        return discard_foreign ||
               FAIL(why,
                    "%s is not a journal that this release of lacas can read; use "
                    "--force to replace it",
                    log->path);
    }
    frame_header header;
    loaded_frame frame = {0};
    const bool ok = journal_read_frame(log, SIGNATURE_SIZE, &header, &frame, &whole, why);
    log->run.text = frame.payload;
    log->run.text.size = whole && is_attribute_list(&log->run.text) ? log->run.text.size : 0;
    log->rows_begin = (int64_t)(SIGNATURE_SIZE + sizeof(frame_header) + log->run.text.size);
    return ok;
}

static bool open_file(journal *log, const char *path, int flags, failure *why) {
    *log = (journal){strdup(path), -1, .append_mutex = PTHREAD_MUTEX_INITIALIZER};
    if (log->path == NULL) {
        return FAIL_MEMORY(why);
    }
    struct stat status;
    log->descriptor = open(path, flags | O_CLOEXEC, 0666);
    if (log->descriptor < 0 || fstat(log->descriptor, &status) != 0) {
        return FAIL_ERRNO(why, "cannot open %s", path);
    }
    log->end = status.st_size;
    return true;
}

bool journal_open(journal *log, const char *path, bool discard_foreign, failure *why) {
    /* Where there are file locks, this one holds even if someone removes the output's lock file. */
    struct flock range = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return open_file(log, path, O_RDWR | O_CREAT, why) &&
           (fcntl(log->descriptor, F_OFD_SETLK, &range) == 0 || errno != EAGAIN ||
            FAIL(why, "%s is in use by another process", path)) &&
           read_provenance(log, discard_foreign, why);
}

static bool cut_at(journal *log, int64_t end, failure *why) {
    const bool cut = end == log->end || ftruncate(log->descriptor, end) == 0;
    log->end = end;
    return cut || FAIL_ERRNO(why, "cannot write %s", log->path);
}

static bool append_provenance(journal *log, const char *prefix, const attributes *run,
                              failure *why) {
    frame_draft draft = {.open_at = strlen(prefix), .open = {.first = -1}};
    const bool ok = ((buffer_append(&draft.bytes, prefix, strlen(prefix)) &&
                      buffer_append(&draft.bytes, &draft.open, sizeof draft.open) &&
                      buffer_append(&draft.bytes, run->text.data, run->text.size) &&
                      attributes_copy(&log->run, run)) ||
                     FAIL_MEMORY(why)) &&
                    journal_append(log, &draft, why);
    buffer_free(&draft.bytes);
    return ok;
}

bool journal_begin(journal *log, const attributes *run, failure *why) {
    log->is_first_version = false;
    const bool ok = cut_at(log, 0, why) && append_provenance(log, SIGNATURE, run, why);
    log->rows_begin = log->end;
    return ok;
}

bool journal_amend(journal *log, const attributes *run, failure *why) {
    return append_provenance(log, "", run, why);
}

static bool adopt_provenance(journal *log, const buffer *text, failure *why) {
    return (is_attribute_list(text) || FAIL(why, "%s is damaged", log->path)) &&
           (attributes_copy(&log->run, &(attributes){*text}) || FAIL_MEMORY(why));
}

/* One byte changes, so a torn write leaves either signature. Frames say their own form. */
static bool renew_signature(const journal *log, failure *why) {
    return !log->is_first_version ||
           pwrite(log->descriptor, SIGNATURE, SIGNATURE_SIZE, 0) == SIGNATURE_SIZE ||
           FAIL_ERRNO(why, "cannot write %s", log->path);
}

bool journal_recover(journal *log, row_visitor *visit, void *context, failure *why) {
    loaded_frame frame = {0};
    decoded_row decoded = {0};
    frame_header header;
    int64_t offset = log->rows_begin;
    bool whole = true;
    bool ok = true;
    while (ok && (ok = journal_read_frame(log, offset, &header, &frame, &whole, why)) && whole) {
        ok = header.row_count > 0 || adopt_provenance(log, &frame.payload, why);
        while (ok && header.row_count > 0 && !frame_is_spent(&frame)) {
            ok = journal_take_row(log, &frame, &decoded, why) && visit(context, &decoded.row, why);
        }
        offset += (int64_t)sizeof header + header.size;
    }
    buffer_free(&frame.payload);
    buffer_free(&decoded.arrays);
    return ok && cut_at(log, offset, why);
}

bool journal_append(journal *log, frame_draft *draft, failure *why) {
    seal(draft);
    (void)pthread_mutex_lock(&log->append_mutex);
    bool ok = (!log->damaged || FAIL(why, "cannot write %s after an earlier failure", log->path)) &&
              renew_signature(log, why);
    log->is_first_version = false;
    for (size_t done = 0; ok && done < draft->bytes.size;) {
        const ssize_t written = pwrite(log->descriptor, (const char *)draft->bytes.data + done,
                                       draft->bytes.size - done, log->end + (int64_t)done);
        ok = written > 0 || errno == EINTR || FAIL_ERRNO(why, "cannot write %s", log->path);
        done += written > 0 ? (size_t)written : 0;
    }
    log->end += ok ? (int64_t)draft->bytes.size : 0;
    log->damaged = !ok;
    (void)pthread_mutex_unlock(&log->append_mutex);
    draft->bytes.size = draft->open_at = 0;
    return ok;
}

bool journal_sync(journal *log, failure *why) {
    if (fdatasync(log->descriptor) != 0 && errno != EINVAL) {
        return FAIL_ERRNO(why, "cannot write %s", log->path);
    }
    log->name_synced = log->name_synced || output_sync_folder(log->path, why);
    return log->name_synced;
}

int64_t journal_peek(const char *path, attributes *run) {
    journal log;
    failure ignored;
    frame_header header;
    int64_t rows = 0;
    const bool open = open_file(&log, path, O_RDONLY, &ignored) &&
                      read_provenance(&log, true, &ignored) && attributes_copy(run, &log.run);
    for (int64_t offset = SIGNATURE_SIZE;
         open && journal_read(&log, offset, &header, sizeof header, &ignored) && header.size > 0 &&
         header.size < log.end - offset;) {
        rows += header.row_count;
        offset += (int64_t)sizeof header + header.size;
    }
    journal_close(&log, false);
    return rows;
}

void journal_close(journal *log, bool remove_file) {
    if (log->path != NULL && log->descriptor >= 0) {
        (void)close(log->descriptor);
        if (remove_file) {
            (void)unlink(log->path);
        }
    }
    attributes_free(&log->run);
    free(log->path);
    log->path = NULL;
}
