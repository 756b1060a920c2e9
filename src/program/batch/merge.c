/* The parts are copied one by one into a nameless journal, and replayed from there in order. So one
 * part is open at a time, and one small frame of each is in memory. */
#include "program/batch/merge.h"

#include "program/batch/merge_survey.h"
#include "program/batch/ordered_writer.h"
#include "program/batch/provenance.h"
#include "program/store/instances/input_files.h"
#include "program/support/output.h"
#include "program/support/output_lock.h"
#include "program/support/spool.h"
#include "program/support/stop.h"
#include "program/support/text.h"
#include "solver/base/clock.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DRAFT_BYTES = 1 << 20 };

typedef struct merge {
    const merge_settings *settings;
    const char *const *parts;
    int64_t count;
    merge_survey survey;
    char *input_path;
    source input; /* opened only if rows must be checked against it, or labelled */
    output_lock *lock;
    journal spool;
    frame_draft draft;
    ordered_writer results;
} merge;

static bool open_input(merge *job, failure *why) {
    attributes *run = &job->survey.merged.attributes;
    const char *given = job->settings->input;
    solve_settings settings;
    job->input_path =
        realpath(given != NULL ? given : attributes_get_or(run, "input_path", ""), NULL);
    if (job->input_path == NULL) {
        return given != NULL ? FAIL_ERRNO(why, "cannot read %s", given)
                             : FAIL(why, "the parts may have been solved from different copies of "
                                         "the input, so they must be "
                                         "checked against it; name it with --input");
    }
    return provenance_settings(run, job->parts[0], &settings, why) &&
           source_open(&job->input, job->input_path, settings.layout, why) &&
           (source_has_identity(&job->input, run) ||
            FAIL(why, "the parts come from another input than %s", job->input_path));
}

/* Parts that were solved from one file can be merged without it. It is then only a help, to label
 * those of release 0.1.0, and only while it is unchanged. The output records the file that is used.
 */
static bool settle_input(merge *job, failure *why) {
    result_file_info *merged = &job->survey.merged;
    failure ignored;
    if (job->survey.stamps_differ || job->settings->input != NULL) {
        if (!open_input(job, why)) {
            return false;
        }
    } else if (job->survey.unlabelled == NULL || !open_input(job, &ignored) ||
               !source_is_unchanged(&job->input, &merged->attributes)) {
        source_close(&job->input);
        return true;
    }
    merged->has_ends = true;
    merged->has_ids = job->input.info->has_ids;
    return (attributes_set(&merged->attributes, "input_path", job->input_path) &&
            attributes_set(&merged->attributes, "input_stamp", job->input.stamp)) ||
           FAIL_MEMORY(why);
}

/* Damage to a file's index makes HDF5 read zeros, and report nothing. */
static bool is_consistent(const result_row *row, bool omits_paths) {
    const lacas_result *result = &row->result;
    return row->fingerprint != 0 &&
           (result->trace_length == 0
                ? result->path_length == 0 && isnan(result->cost)
                : (result->path_length == 0) == omits_paths &&
                      result->cost == result->trace_cost[result->trace_length - 1]);
}

static bool spool_rows(merge *job, result_reader *part, const char *path, failure *why) {
    const result_file_info *info = result_reader_info(part);
    shard own;
    bool ok = shard_of_run(&info->attributes, path, &own, why);
    for (int64_t i = 0, expected = 0, stripe_end = 0; ok && i < info->row_count; i++, expected++) {
        const result_row *row = result_reader_row(part, i, why);
        expected = shard_advance(&own, expected, &stripe_end);
        const bool sound =
            row != NULL && ((row->instance == expected && is_consistent(row, info->omits_paths)) ||
                            FAIL(why, "%s: row %" PRId64 " is damaged", path, i));
        if (!sound) {
            return FAIL(why, "%s; remove that part, and solve its shard again", why->message);
        }
        ok = stop_check(why) && (frame_draft_add(&job->draft, row) || FAIL_MEMORY(why)) &&
             (job->draft.bytes.size < DRAFT_BYTES || journal_append(&job->spool, &job->draft, why));
    }
    return ok && journal_append(&job->spool, &job->draft, why);
}

static bool spool_parts(merge *job, failure *why) {
    output_file scratch;
    bool ok = output_begin(&scratch, job->settings->output, why) &&
              journal_open(&job->spool, scratch.temporary_path, true, why) &&
              journal_begin(&job->spool, &job->survey.merged.attributes, why);
    output_end(&scratch);
    job->draft.with_ids = true;
    for (int64_t i = 0; ok && i < job->count; i++) {
        result_reader *part = result_reader_open(job->parts[i], RESULT_EVERYTHING, why);
        ok = part != NULL &&
             (job->input.reader == NULL ||
              source_check_results(&job->input, part, job->parts[i], why)) &&
             spool_rows(job, part, job->parts[i], why);
        result_reader_close(part);
    }
    return ok;
}

static bool write_output(merge *job, failure *why) {
    ordered_writer *results = &job->results;
    const labeller input = {job->input.reader, job->survey.whole, NULL};
    bool ok = ordered_writer_open(results, &job->spool, input, job->settings->output,
                                  &job->survey.merged, why);
    while (ok && !ordered_writer_is_done(results)) {
        const int64_t before = results->next;
        ok = ordered_writer_follow(results, clock_seconds() + 0.5, why) && stop_check(why) &&
             (results->next > before || FAIL(why, "no part has instance %" PRId64, before));
    }
    return ok && output_lock_check(job->lock, why) && result_writer_publish(results->writer, why);
}

/* Sets `*done` if the output is the result of this same merge. */
static bool check_existing(merge *job, bool *done, failure *why) {
    const merge_settings *settings = job->settings;
    if (settings->force || access(settings->output, F_OK) != 0) {
        return true;
    }
    result_reader *existing = result_reader_open(settings->output, 0, why);
    if (existing != NULL) {
        const result_file_info *info = result_reader_info(existing);
        const attributes *wanted = &job->survey.merged.attributes;
        *done = info->statuses[LACAS_PENDING] == 0 &&
                provenance_compare(&info->attributes, wanted, false, "", why) &&
                (job->input.reader != NULL
                     ? source_check_results(&job->input, existing, settings->output, why)
                     : provenance_same_stamp(&info->attributes, wanted));
    }
    result_reader_close(existing);
    why->message[0] = '\0';
    return *done || (stop_check(why) && output_check(settings->output, false, NULL, 0, why));
}

static bool run(merge *job, failure *why) {
    const char *output = job->settings->output;
    bool done = false;
    if (!output_check(output, true, job->parts, job->count, why) ||
        !merge_survey_parts(&job->survey, job->parts, job->count, why) || !settle_input(job, why)) {
        return false;
    }
    const char *input = attributes_get(&job->survey.merged.attributes, "input_path");
    job->lock = input_files_spare(input, output, job->settings->force, why)
                    ? output_lock_take(output, why)
                    : NULL;
    if (job->lock == NULL || !check_existing(job, &done, why)) {
        return false;
    }
    output_remove_leftovers(output);
    if (!done && !(spool_parts(job, why) && write_output(job, why))) {
        return false;
    }
    if (!job->settings->quiet && !done && job->survey.unlabelled != NULL &&
        job->input.reader == NULL) {
        (void)fprintf(stderr,
                      "lacas: note: %s has no starts, goals or ids, and its input has moved or "
                      "changed; to add them, merge with --input and --force\n",
                      job->survey.unlabelled);
    }
    if (!job->settings->quiet) {
        (void)fprintf(stderr, "%s: %s%" PRId64 " rows from %" PRId64 " part%s\n",
                      spool_shown(output), done ? "already complete, " : "",
                      job->survey.merged.row_count, job->count, plural(job->count));
    }
    return true;
}

exit_code batch_merge(const char *const *parts, int64_t count, const merge_settings *settings,
                      failure *why) {
    merge job = {.settings = settings, .parts = parts, .count = count};
    const exit_code code = stop_exit_code(run(&job, why));
    ordered_writer_close(&job.results);
    journal_close(&job.spool, false);
    buffer_free(&job.draft.bytes);
    output_lock_release(job.lock);
    source_close(&job.input);
    free(job.input_path);
    attributes_free(&job.survey.merged.attributes);
    return code;
}
