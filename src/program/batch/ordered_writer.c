#include "program/batch/ordered_writer.h"

#include "solver/base/clock.h"
#include "solver/base/numbers.h"

#include <string.h>

/* Seconds that a stopping run spends on the journal's rows, and on the file in all. Slurm's default
 * is to kill it after thirty. */
#define CATCH_UP 0.7
#define LONGEST_FILL 4.0

enum { ROWS_AT_ONCE = 1024, WORK_BETWEEN_CLOCKS = 256 };

bool ordered_writer_open(ordered_writer *out, const journal *log, labeller input, const char *path,
                         const result_file_info *info, failure *why) {
    *out = (ordered_writer){.rows = {.log = log}, .input = input, .part = input.part};
    out->next = shard_advance(&out->part, 0, &out->stripe_end);
    out->rows_left = info->row_count;
    out->writer = result_writer_open(path, info, input.hdf5_mutex, why);
    return out->writer != NULL;
}

static bool add(ordered_writer *out, result_row *row, failure *why) {
    const lacas_result *result = &row->result;
    tally *counts = &out->counts;
    if ((uint32_t)result->status >= STATUS_COUNT) {
        return FAIL(why, "%s is damaged", out->rows.log->path);
    }
    if (counts->statuses[result->status]++ == 0 && result->status == LACAS_INVALID) {
        counts->first_invalid = row->instance;
        counts->first_invalid_reason = result->reason;
    }
    counts->within_gap += result->reason == LACAS_REASON_GAP;
    counts->cut_short += result->reason != LACAS_REASON_FINISHED &&
                         result->reason != LACAS_REASON_GAP &&
                         (result->status == LACAS_FEASIBLE || result->status == LACAS_NOT_FOUND);
    counts->start_blocked += result->reason == LACAS_REASON_START_BLOCKED;
    counts->goal_blocked += result->reason == LACAS_REASON_GOAL_BLOCKED;
    out->next = shard_advance(&out->part, out->next + 1, &out->stripe_end);
    out->rows_left--;
    return (out->input.reader == NULL || labeller_complete(&out->input, row, why)) &&
           result_writer_add(out->writer, row, why);
}

bool ordered_writer_follow(ordered_writer *out, double until, failure *why) {
    /* Reading the clock costs as much as a short row. */
    for (int64_t work = 0; !ordered_writer_is_done(out); work++) {
        if (work >= WORK_BETWEEN_CLOCKS) {
            work = 0;
            if (clock_seconds() >= until) {
                break;
            }
        }
        result_row *row = NULL;
        if (!replay_find(&out->rows, out->next, &row, why) ||
            (row != NULL && !add(out, row, why))) {
            return false;
        }
        if (row == NULL) {
            break;
        }
        work += row->result.path_length + row->result.trace_length;
    }
    return true;
}

/* Adds the rows up to `end`, whose names follow one another from `name` on. */
static bool fill_stretch(ordered_writer *out, int64_t end, const char *name, bool in_time,
                         failure *why) {
    bool ok = true;
    while (ok && out->next < end) {
        result_row pending = result_row_empty(out->next, LACAS_PENDING, LACAS_REASON_STOPPED);
        result_row *row = NULL;
        pending.name = name;
        name = name != NULL ? name + strlen(name) + 1 : NULL;
        ok = (!in_time || replay_find(&out->rows, out->next, &row, why)) &&
             add(out, row != NULL ? row : &pending, why);
    }
    return ok;
}

static bool fill_some(ordered_writer *out, bool in_time, buffer *names, failure *why) {
    instance_reader *input = out->input.reader;
    const int64_t end = min_int64(out->stripe_end, out->next + ROWS_AT_ONCE);
    names->size = 0;
    return (!instance_reader_info(input)->has_names ||
            instance_reader_names(input, out->next, end - out->next, names, why)) &&
           fill_stretch(out, end, names->data, in_time, why);
}

bool ordered_writer_fill(ordered_writer *out, failure *why) {
    const double began = clock_seconds();
    const int64_t wanted = out->rows_left;
    buffer names = {0};
    bool ok = true;
    for (double spent = 0; ok && !ordered_writer_is_done(out); spent = clock_seconds() - began) {
        /* The journal's rows are the slower ones, so the pace counts once pending rows have had
         * as long, and only if it is far too low. */
        const double share = (double)(wanted - out->rows_left) / (double)wanted;
        if (spent > LONGEST_FILL || (spent > 2 * CATCH_UP && spent > 4 * LONGEST_FILL * share)) {
            break;
        }
        ok = fill_some(out, spent < CATCH_UP, &names, why);
    }
    buffer_free(&names);
    return ok;
}

void ordered_writer_close(ordered_writer *out) {
    replay_free(&out->rows);
    labeller_free(&out->input);
    result_writer_close(out->writer);
    out->writer = NULL;
}
