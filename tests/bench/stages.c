/* Times the stages around solving, each by itself, on the rows of a finished run.
 *
 *     bench-stages IN.h5 OUT.h5
 *
 * Prints seconds for each instance: reading it, journalling its row (encoding, checksum, writing,
 * syncing and reading back), and writing the results file with its labels. */
#include "program/batch/ordered_writer.h"
#include "program/batch/source.h"
#include "solver/base/clock.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SYNC_INTERVAL 0.8

enum { DRAFT_BYTES = 256 << 10 };

static failure why = {"out of memory"};

static void require(bool ok) {
    if (!ok) {
        (void)fprintf(stderr, "%s\n", why.message);
        exit(1);
    }
}

static double time_reading(source *input) {
    const double began = clock_seconds();
    for (int64_t i = 0; i < input->info->instance_count; i++) {
        require(source_instance(input, i, input->info->instance_count, &why) != NULL);
    }
    return clock_seconds() - began;
}

static void add_row(journal *log, frame_draft *draft, const result_row *row, bool is_last,
                    double *last_sync) {
    require(frame_draft_add(draft, row));
    if (draft->bytes.size >= DRAFT_BYTES || is_last) {
        const bool syncs = is_last || clock_seconds() - *last_sync > SYNC_INTERVAL;
        require(journal_append(log, draft, &why) && (!syncs || journal_sync(log, &why)));
        *last_sync = syncs ? clock_seconds() : *last_sync;
    }
}

/* `solve` leaves out the points of a lone world. A third reading of the clock gives its own cost.
 */
static double time_journal(journal *log, result_reader *results, bool is_lone_world) {
    const result_file_info *info = result_reader_info(results);
    frame_draft draft = {0};
    double last_sync = clock_seconds();
    double seconds = 0;
    for (int64_t i = 0; i < info->row_count; i++) {
        const result_row *stored = result_reader_row(results, i, &why);
        require(stored != NULL);
        result_row row = *stored;
        row.result.path_points = is_lone_world ? NULL : row.result.path_points;
        const double idle = clock_seconds();
        const double began = clock_seconds();
        add_row(log, &draft, &row, i + 1 == info->row_count, &last_sync);
        seconds += clock_seconds() - began - (began - idle);
    }
    buffer_free(&draft.bytes);
    return seconds;
}

static double time_replay(const journal *log, int64_t count) {
    const double began = clock_seconds();
    replay rows = {.log = log};
    for (int64_t i = 0; i < count; i++) {
        result_row *row = NULL;
        require(replay_find(&rows, i, &row, &why) && row != NULL);
    }
    replay_free(&rows);
    return clock_seconds() - began;
}

static double time_writing(const journal *log, const source *input, const result_file_info *info) {
    const labeller labels = {input->reader, {0, 1, info->row_count}, NULL};
    ordered_writer out;
    const double began = clock_seconds();
    require(ordered_writer_open(&out, log, labels, "stages.h5", info, &why) &&
            ordered_writer_follow(&out, INFINITY, &why) && ordered_writer_is_done(&out) &&
            result_writer_publish(out.writer, &why));
    ordered_writer_close(&out);
    return clock_seconds() - began;
}

int main(int count, char **words) {
    source input;
    journal log;
    require(count == 3 && source_open(&input, words[1], (instance_layout){0}, &why));
    result_reader *results = result_reader_open(words[2], RESULT_EVERYTHING, &why);
    require(results != NULL);
    const result_file_info *info = result_reader_info(results);
    require(journal_open(&log, "stages.journal", true, &why) &&
            journal_begin(&log, &info->attributes, &why));
    const double rows = (double)info->row_count;
    const double reading = time_reading(&input);
    const double appending = time_journal(&log, results, input.info->world_count == 1);
    const double replaying = time_replay(&log, info->row_count);
    const double writing = time_writing(&log, &input, info) - replaying;
    (void)printf("%g %g %g\n", reading / rows, (appending + replaying) / rows, writing / rows);
    journal_close(&log, true);
    result_reader_close(results);
    source_close(&input);
    return 0;
}
