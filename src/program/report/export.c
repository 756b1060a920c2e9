#include "program/report/export.h"

#include "program/report/export_tables.h"
#include "program/store/instances/input_files.h"
#include "program/store/results/result_reader.h"
#include "program/support/output.h"
#include "program/support/text.h"

#include <inttypes.h>

static bool write_table(FILE *stream, const export_table *table, result_reader *reader,
                        failure *why) {
    const result_file_info *info = result_reader_info(reader);
    csv_writer csv = {.stream = stream};
    bool ok = table->begin(&csv, info) || FAIL_MEMORY(why);
    for (int64_t i = 0; ok && i < info->row_count && !ferror(stream); i++) {
        const result_row *row = result_reader_row(reader, i, why);
        ok = row != NULL && (table->add(&csv, row) || FAIL_MEMORY(why));
    }
    csv_finish(&csv);
    return ok;
}

/* Among the waypoints, nothing else would tell these from instances that have no path. */
static void note_pending(const char *path, const result_file_info *info) {
    const int64_t pending = info->statuses[LACAS_PENDING];
    if (pending > 0) {
        (void)fprintf(stderr,
                      "lacas: note: %s is unfinished, and lacks the paths of %" PRId64
                      " pending instance%s\n",
                      path, pending, plural(pending));
    }
}

bool export_write(const char *path, const export_settings *settings, failure *why) {
    const export_table *table = settings->paths ? &waypoint_table : &instance_table;
    result_reader *reader = result_reader_open(path, table->parts, why);
    if (reader == NULL || (settings->paths && !result_reader_require_paths(reader, why))) {
        result_reader_close(reader);
        return false;
    }
    const char *input = attributes_get(&result_reader_info(reader)->attributes, "input_path");
    output_file file = {0};
    const bool ok = settings->output == NULL
                        ? write_table(stdout, table, reader, why)
                        : input_files_spare(input, settings->output, settings->force, why) &&
                              output_check(settings->output, settings->force, &path, 1, why) &&
                              output_begin_text(&file, settings->output, why) &&
                              write_table(file.stream, table, reader, why) &&
                              output_publish(&file, why);
    if (ok && settings->paths) {
        note_pending(path, result_reader_info(reader));
    }
    output_end(&file);
    result_reader_close(reader);
    return ok;
}
