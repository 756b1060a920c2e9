#include "program/batch/resume.h"

#include "program/batch/instance_queue.h"
#include "program/batch/provenance.h"
#include "program/store/journal/replay.h"
#include "program/support/output.h"
#include "program/support/stop.h"
#include "program/support/text.h"

#include <stdlib.h>
#include <unistd.h>

#define FORCE_HINT "%s; use --force to replace it"

enum { DRAFT_BYTES = 1 << 20 };

typedef struct recovery {
    resume_state *state;
    const shard *part;
} recovery;

char *resume_journal_path(const char *output) {
    return text_format("%s.journal", output);
}

static bool mark_done(void *context, const result_row *row, failure *why) {
    const recovery *target = context;
    resume_state *state = target->state;
    if (row->instance < 0 || row->instance >= target->part->instances ||
        shard_next(target->part, row->instance) != row->instance) {
        return FAIL(why, "%s holds a row that is not part of this run", state->log.path);
    }
    state->done =
        state->done != NULL ? state->done : calloc((size_t)target->part->instances / 8 + 1, 1);
    if (state->done == NULL) {
        return FAIL_MEMORY(why);
    }
    state->done_count += !bit_is_set(state->done, row->instance);
    state->done[row->instance / 8] |= (uint8_t)(1U << row->instance % 8);
    return stop_check(why);
}

result_reader *resume_open_results(const resume_request *request, uint32_t parts, failure *why) {
    result_reader *results = result_reader_open(request->output, parts, why);
    if (results == NULL) {
        return NULL;
    }
    const result_file_info *info = result_reader_info(results);
    const bool replaced = request->force && info->statuses[LACAS_PENDING] == 0;
    if (replaced ||
        !provenance_compare(&info->attributes, request->run, false, request->output, why) ||
        (info->row_count != shard_size(&request->part) &&
         !FAIL(why, "%s lacks rows", request->output)) ||
        !source_check_results(request->input, results, request->output, why)) {
        result_reader_close(results);
        return NULL;
    }
    return results;
}

/* Checks the rows against an input with another stamp, and then records that one, since the rows to
 * come may not fit the earlier input. */
static bool adopt_input(resume_state *state, const resume_request *request, failure *why) {
    const shard *part = &request->part;
    replay rows = {.log = &state->log};
    bool ok = true;
    for (int64_t i = shard_next(part, 0), left = state->done_count; ok && left > 0;
         i = shard_next(part, i + 1)) {
        result_row *row = NULL;
        left -= bit_is_set(state->done, i);
        ok = (!bit_is_set(state->done, i) || replay_find(&rows, i, &row, why)) && stop_check(why) &&
             (row == NULL || source_check_row(request->input, part, row, state->log.path, why));
    }
    replay_free(&rows);
    return ok && journal_amend(&state->log, request->run, why);
}

static bool recover_journal(resume_state *state, const resume_request *request, failure *why) {
    journal *log = &state->log;
    recovery target = {state, &request->part};
    bool foreign = log->run.text.size == 0 ||
                   !provenance_compare(&log->run, request->run, false, log->path, why);
    request->input->mismatch = false;
    if (!foreign) {
        if (journal_recover(log, mark_done, &target, why) &&
            (source_is_unchanged(request->input, &log->run) || adopt_input(state, request, why))) {
            state->owns_journal = true;
            return true;
        }
        foreign = request->input->mismatch;
    }
    if (!foreign || (!request->force && log->run.text.size > 0 && log->end > log->rows_begin)) {
        return foreign && FAIL(why, FORCE_HINT, why->message);
    }
    free(state->done);
    state->done = NULL;
    state->done_count = 0;
    state->owns_journal = true;
    return journal_begin(log, request->run, why);
}

/* For a partial output whose journal was lost, as when only the .h5 file was copied. */
static bool adopt_rows(resume_state *state, const shard *part, result_reader *results,
                       failure *why) {
    recovery target = {state, part};
    frame_draft draft = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < result_reader_info(results)->row_count; i++) {
        const result_row *row = result_reader_row(results, i, why);
        const int64_t before = state->done_count;
        ok = row != NULL && (row->result.status == LACAS_PENDING || mark_done(&target, row, why)) &&
             (state->done_count == before || frame_draft_add(&draft, row) || FAIL_MEMORY(why)) &&
             (draft.bytes.size < DRAFT_BYTES || journal_append(&state->log, &draft, why));
    }
    ok = ok && journal_append(&state->log, &draft, why);
    buffer_free(&draft.bytes);
    return ok;
}

static bool open_journal(resume_state *state, const resume_request *request, failure *why) {
    char *path = resume_journal_path(request->output);
    const bool ok = path == NULL ? FAIL_MEMORY(why)
                                 : output_check(path, true, &request->input->path, 1, why) &&
                                       journal_open(&state->log, path, request->force, why);
    free(path);
    return ok;
}

static void note_published(resume_state *state, const result_reader *results) {
    const result_file_info *info = results != NULL ? result_reader_info(results) : NULL;
    state->published = info != NULL ? info->row_count - info->statuses[LACAS_PENDING] : -1;
    state->published_invalid = info != NULL ? info->statuses[LACAS_INVALID] : 0;
    state->complete = info != NULL && info->statuses[LACAS_PENDING] == 0;
}

bool resume_is_complete(resume_state *state, const resume_request *request, failure *why) {
    failure ignored;
    result_reader *results = resume_open_results(request, 0, &ignored);
    note_published(state, results);
    result_reader_close(results);
    if (state->complete) {
        why->message[0] = '\0';
    }
    return state->complete;
}

bool resume_prepare(resume_state *state, const resume_request *request, failure *why) {
    const bool exists = access(request->output, F_OK) == 0;
    result_reader *results = exists ? resume_open_results(request, RESULT_EVERYTHING, why) : NULL;
    if (exists && results == NULL && (!request->force || stop_requested())) {
        return stop_check(why) && FAIL(why, FORCE_HINT, why->message);
    }
    note_published(state, results);
    bool ok = open_journal(state, request, why);
    if (state->complete) {
        /* A kill may have come between the renaming of the output and the removal of its journal.
         */
        state->owns_journal =
            ok && (state->log.run.text.size == 0 ||
                   provenance_compare(&state->log.run, request->run, false, "", why));
        ok = true;
    } else {
        ok = ok && recover_journal(state, request, why) &&
             (state->published <= state->done_count ||
              adopt_rows(state, &request->part, results, why));
    }
    result_reader_close(results);
    if (ok) {
        why->message[0] = '\0';
    }
    return ok;
}

void resume_close(resume_state *state) {
    journal_close(&state->log, state->owns_journal &&
                                   (state->complete || state->log.end <= state->log.rows_begin));
    free(state->done);
    state->done = NULL;
}
