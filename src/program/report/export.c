#include "program/report/export.h"

#include "program/report/export_tables.h"
#include "program/report/matrix_export.h"
#include "program/store/instances/input_files.h"
#include "program/store/results/matrix_labels.h"
#include "program/support/notes.h"
#include "program/support/output.h"
#include "program/support/text.h"

#include <inttypes.h>

static bool write_table(FILE *stream, const export_table *table, result_reader *reader,
                        failure *why) {
    const result_file_info *info = result_reader_info(reader);
    matrix_labels matrix = {0};
    buffer name = {0};
    bool ok = matrix_labels_load(&matrix, &info->attributes);
    csv_writer csv = {.stream = stream, .matrix = matrix_size(&matrix) > 0 ? &matrix : NULL};
    const bool makes_names = csv.matrix != NULL && table == &waypoint_table;
    ok = (ok && table->begin(&csv, info)) || FAIL_MEMORY(why);
    for (int64_t i = 0; ok && i < info->row_count && !ferror(stream); i++) {
        const result_row *row = result_reader_row(reader, i, why);
        result_row named;
        if (row != NULL && makes_names) {
            named = *row;
            row = matrix_name_row(&matrix, &named, &name) || FAIL_MEMORY(why) ? &named : NULL;
        }
        ok = row != NULL && (table->add(&csv, row) || FAIL_MEMORY(why));
    }
    csv_finish(&csv);
    matrix_labels_free(&matrix);
    buffer_free(&name);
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

static const export_table *table_for(const export_settings *settings) {
    return settings->paths ? &waypoint_table : &instance_table;
}

static bool write_csv(FILE *stream, const char *path, const export_settings *settings,
                      result_reader *reader, buffer *notes, failure *why) {
    return settings->matrix ? matrix_export(stream, reader, path, notes, why)
                            : write_table(stream, table_for(settings), reader, why);
}

bool export_write(const char *path, const export_settings *settings, failure *why) {
    result_reader *reader =
        result_reader_open(path, settings->matrix ? MATRIX_PARTS : table_for(settings)->parts, why);
    if (reader == NULL || (settings->paths && !result_reader_require_paths(reader, why))) {
        result_reader_close(reader);
        return false;
    }
    const char *input = attributes_get(&result_reader_info(reader)->attributes, "input_path");
    output_file file = {0};
    buffer notes = {0};
    const bool ok = settings->output == NULL
                        ? write_csv(stdout, path, settings, reader, &notes, why)
                        : input_files_spare(input, settings->output, settings->force, why) &&
                              output_check(settings->output, settings->force, &path, 1, why) &&
                              output_begin_text(&file, settings->output, why) &&
                              write_csv(file.stream, path, settings, reader, &notes, why) &&
                              output_publish(&file, why);
    if (ok && settings->paths) {
        note_pending(path, result_reader_info(reader));
    }
    if (ok) {
        notes_print(&notes);
    }
    buffer_free(&notes);
    output_end(&file);
    result_reader_close(reader);
    return ok;
}
