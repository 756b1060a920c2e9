#include "program/batch/solve.h"

#include "program/batch/provenance.h"
#include "program/batch/resume.h"
#include "program/batch/threads.h"
#include "program/store/instances/input_files.h"
#include "program/support/notes.h"
#include "program/support/output.h"
#include "program/support/spool.h"
#include "program/support/stop.h"
#include "program/support/text.h"
#include "solver/base/clock.h"

#include <inttypes.h>
#include <math.h>

typedef struct batch {
    solve_settings settings;
    source input;
    shard part;
    plugin oracle;
    result_file_info info;
    output_lock *lock;
    resume_state earlier;
    pthread_mutex_t hdf5_mutex;
    shared_worlds shared;
    ordered_writer results;
} batch;

bool batch_check_settings(const solve_settings *settings, failure *why) {
    shard part;
    const lacas_oracle oracle =
        settings->oracle != NULL ? LACAS_ORACLE_CALLBACK : LACAS_ORACLE_SEGMENTS;
    const char *problem = lacas_options_problem(&settings->search, oracle);
    if (problem != NULL) {
        return FAIL(why, "cannot run %s: %s",
                    lacas_algorithm_name((int32_t)settings->search.algorithm), problem);
    }
    return shard_parse(settings->shard, &part, why) &&
           (settings->oracle != NULL || settings->oracle_argument == NULL ||
            FAIL(why, "oracle-arg needs an oracle"));
}

/* A file does not say whether its locations were given. */
static void print_step_note(const solve_settings *settings, const instance_file_info *input) {
    const lacas_oracle oracle = input->kind->oracle;
    if (settings->search.max_step < INFINITY &&
        !algorithm_samples_points(settings->search.algorithm) &&
        (oracle == LACAS_ORACLE_GRID || oracle == LACAS_ORACLE_POLYGONS)) {
        (void)fputs("lacas: note: under max-step a path stops only at locations. Without --points, "
                    "import makes just the corners and the ends of all queries locations, so open "
                    "ground may have no path, and one query's ends may change another's result\n",
                    stderr);
    }
}

static bool open_input(batch *run, const char *path, failure *why) {
    solve_settings *settings = &run->settings;
    if (!source_open(&run->input, path, settings->layout, why) ||
        !shard_parse(settings->shard, &run->part, why) ||
        (run->part.total == 1 && !instance_reader_check(run->input.reader, why)) ||
        !output_check(settings->output, true, &settings->oracle, 1, why) ||
        !input_files_spare(path, settings->output, settings->force, why)) {
        return false;
    }
    run->part.instances = run->input.info->instance_count;
    run->info.row_count = shard_size(&run->part);
    run->info.has_names = run->input.info->has_names;
    run->info.dimensions = run->input.info->dimensions;
    run->info.has_ends = true;
    run->info.omits_paths = settings->search.omit_path = !settings->paths;
    run->info.has_ids = run->input.info->has_ids;
    settings->threads = threads_settle_count(settings->threads, run->info.row_count);
    const plugin_request oracle = solve_plugin_request(settings);
    if (!plugin_load(&run->oracle, &oracle, run->input.info->dimensions, why)) {
        return false;
    }
    if (!settings->quiet) {
        notes_print(&run->input.info->notes);
        plugin_print_note(&run->oracle, run->input.info, spool_shown(run->input.path));
        print_step_note(settings, run->input.info);
    }
    return provenance_describe(&run->info.attributes, settings, &run->input, &run->oracle, why);
}

static bool open_output(batch *run, failure *why) {
    const solve_settings *settings = &run->settings;
    const resume_request request = {&run->input, &run->info.attributes, settings->output, run->part,
                                    settings->force};
    run->lock = output_lock_take(settings->output, why);
    if (run->lock == NULL) {
        /* A complete output needs no lock, and may lie in a folder that cannot be written. */
        return resume_is_complete(&run->earlier, &request, why);
    }
    output_remove_leftovers(settings->output);
    return resume_prepare(&run->earlier, &request, why);
}

static bool record_indexes(const batch *run, failure *why) {
    attributes list = {0};
    const bool ok = (index_record_describe(&run->shared.built, &list) || FAIL_MEMORY(why)) &&
                    result_writer_annotate(run->results.writer, &list, why);
    attributes_free(&list);
    return ok;
}

static bool publish(batch *run, failure *why) {
    ordered_writer *results = &run->results;
    bool ok = true;
    for (int64_t before = -1; ok && !stop_requested() && results->next != before;) {
        before = results->next;
        ok = ordered_writer_follow(results, clock_seconds() + 0.1, why);
    }
    ok = ok && (ordered_writer_is_done(results) ||
                (journal_sync(&run->earlier.log, why) && ordered_writer_fill(results, why)));
    const int64_t pending = results->counts.statuses[LACAS_PENDING] + results->rows_left;
    const bool is_gain =
        ordered_writer_is_done(results) && run->info.row_count - pending > run->earlier.published;
    ok = ok && (!is_gain ||
                (output_lock_check(run->lock, why) && result_writer_publish(results->writer, why)));
    run->earlier.complete = ok && pending == 0;
    return ok;
}

static exit_code report_invalid(const batch *run, failure *why) {
    const tally *counts = &run->results.counts;
    const int64_t invalid = counts->statuses[LACAS_INVALID];
    const lacas_reason reason = counts->first_invalid_reason;
    if (invalid == 0) {
        return EXIT_DONE;
    }
    const bool may_be_base = reason >= LACAS_REASON_BAD_START && reason <= LACAS_REASON_BAD_WORLD &&
                             run->settings.layout.base == INDEX_BASE_AUTO;
    failure_set(why, "%s has %" PRId64 " invalid instance%s; the first is %" PRId64 ": %s%s",
                run->input.path, invalid, plural(invalid), counts->first_invalid,
                lacas_reason_name((int32_t)reason),
                may_be_base ? " (indices count from 0, unless --index-base 1 is given)" : "");
    return EXIT_SOME_INVALID;
}

static exit_code report_interruption(const batch *run, int64_t done, failure *why) {
    failure_set(why, "interrupted with %" PRId64 " of %" PRId64 " instances done", done,
                run->info.row_count);
    if (!ordered_writer_is_done(&run->results) && done > 0) {
        failure_set(why, "%s, which are kept in %s, since writing %s would take too long",
                    why->message, run->earlier.log.path, run->settings.output);
    }
    failure_set(why, "%s; the same command continues", why->message);
    return EXIT_INTERRUPTED;
}

static exit_code solve_rest(batch *run, failure *why) {
    const solve_settings *settings = &run->settings;
    resume_state *earlier = &run->earlier;
    instance_queue instances = instance_queue_create(run->input.reader, &run->hdf5_mutex, run->part,
                                                     earlier->done, (int32_t)settings->threads);
    progress meter = progress_begin(run->info.row_count, earlier->done_count, settings->quiet);
    const thread_job job = {&instances,    &run->shared, &run->oracle,  &settings->search,
                            &earlier->log, run->lock,    &run->results, &meter};
    const labeller input = {run->input.reader, run->part, &run->hdf5_mutex};
    int64_t solved = 0;
    bool ok = ordered_writer_open(&run->results, &earlier->log, input, settings->output, &run->info,
                                  why) &&
              shared_worlds_open(&run->shared, &instances, settings->plan, why) &&
              threads_run(&job, &solved, why);
    shared_worlds_close(&run->shared);
    ok = ok && record_indexes(run, why) && publish(run, why);
    instance_queue_free(&instances);
    progress_clear(&meter);
    if (!ok) {
        failure ignored;
        if (earlier->log.end > earlier->log.rows_begin && !spool_holds(settings->output) &&
            journal_sync(&earlier->log, &ignored)) {
            failure_set(why, "%s; finished rows are kept in %s, and the same command continues",
                        why->message, earlier->log.path);
        }
        return EXIT_FAILED;
    }
    if (!settings->quiet && ordered_writer_is_done(&run->results)) {
        progress_summarise(&meter, solved, settings->threads, &run->results.counts,
                           spool_shown(settings->output));
        progress_summarise_indexes(&run->shared.built);
    }
    if (!earlier->complete) {
        return report_interruption(run, earlier->done_count + solved, why);
    }
    return report_invalid(run, why);
}

static exit_code leave_alone(const batch *run, failure *why) {
    const int64_t invalid = run->earlier.published_invalid;
    if (!run->settings.quiet) {
        (void)fprintf(stderr, "%s: already complete\n", run->settings.output);
    }
    if (invalid > 0) {
        failure_set(why, "%s has %" PRId64 " invalid instance%s", run->input.path, invalid,
                    plural(invalid));
    }
    return invalid > 0 ? EXIT_SOME_INVALID : EXIT_DONE;
}

exit_code batch_solve(const char *input, const solve_settings *settings, failure *why) {
    if (!batch_check_settings(settings, why)) {
        return EXIT_USAGE;
    }
    batch run = {.settings = *settings, .hdf5_mutex = PTHREAD_MUTEX_INITIALIZER};
    exit_code code = stop_exit_code(open_input(&run, input, why) && open_output(&run, why));
    if (code == EXIT_DONE) {
        code = run.earlier.complete ? leave_alone(&run, why) : solve_rest(&run, why);
    }
    ordered_writer_close(&run.results);
    resume_close(&run.earlier);
    output_lock_release(run.lock);
    plugin_unload(&run.oracle);
    attributes_free(&run.info.attributes);
    source_close(&run.input);
    return code;
}
