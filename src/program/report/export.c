#include "program/report/export.h"

#include "program/report/export_tables.h"
#include "program/report/layer_export.h"
#include "program/report/matrix_export.h"
#include "program/store/hdf5/dataset_spec.h"
#include "program/store/instances/input_files.h"
#include "program/store/results/matrix_labels.h"
#include "program/support/notes.h"
#include "program/support/output.h"
#include "program/support/systems.h"
#include "program/support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

static bool open_way_back(const attributes *run, way_back **way, failure *why) {
    return !systems_differ(run) ||
           (*way = way_back_open(attributes_get(run, PLANE_SYSTEM),
                                 attributes_get(run, USER_SYSTEM), why)) != NULL;
}

static bool find_user_points(way_back *way, const result_row *row, shapes *found, failure *why) {
    return way == NULL || row->result.path_length == 0 ||
           way_back_points(way, row->result.path_points, row->result.path_length, row->dimensions,
                           found, why);
}

static bool write_table(FILE *stream, const export_table *table, result_reader *reader,
                        failure *why) {
    const result_file_info *info = result_reader_info(reader);
    matrix_labels matrix = {0};
    buffer name = {0};
    bool ok = matrix_labels_load(&matrix, &info->attributes);
    csv_writer csv = {.stream = stream, .matrix = matrix_size(&matrix) > 0 ? &matrix : NULL};
    const bool makes_names = csv.matrix != NULL && table == &waypoint_table;
    way_back *way = NULL;
    shapes user_points = {0};
    ok = (ok || FAIL_MEMORY(why)) &&
         (table != &waypoint_table || open_way_back(&info->attributes, &way, why)) &&
         (table->begin(&csv, info) || FAIL_MEMORY(why));
    for (int64_t i = 0; ok && i < info->row_count && !ferror(stream); i++) {
        const result_row *row = result_reader_row(reader, i, why);
        result_row named;
        if (row != NULL && makes_names) {
            named = *row;
            row = matrix_name_row(&matrix, &named, &name) || FAIL_MEMORY(why) ? &named : NULL;
        }
        ok = row != NULL && find_user_points(way, row, &user_points, why);
        csv.user_points = user_points.vertices.data;
        ok = ok && (table->add(&csv, row) || FAIL_MEMORY(why));
    }
    csv_finish(&csv);
    way_back_close(way);
    shapes_free(&user_points);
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

/* `import` writes both systems, so one alone is by a hand that may have meant something else. */
static bool note_lone_system(const attributes *run, buffer *notes, failure *why) {
    const char *text = attributes_get(run, PLANE_SYSTEM);
    if (text != NULL && systems_plane(run) == NULL) {
        return notes_add(notes, why,
                         "the input's attribute 'crs' is no code such as EPSG:32633, PROJ string "
                         "or WKT, so the paths are written as they are, in no system");
    }
    return text == NULL || attributes_get(run, USER_SYSTEM) != NULL ||
           notes_add(notes, why,
                     "the paths are taken to be in the system that the input's attribute 'crs' "
                     "names, and the costs are in its unit, even if that is the degree");
}

static bool check_layer(const char *path, const result_file_info *info, buffer *notes,
                        failure *why) {
    return (info->dimensions <= SPACE ||
            FAIL(why,
                 "%s has %d dimensions, and a GIS file at most 3; --paths writes them all as CSV",
                 path, info->dimensions)) &&
           note_lone_system(&info->attributes, notes, why);
}

static const export_table *table_for(const export_settings *settings) {
    return settings->paths ? &waypoint_table : &instance_table;
}

static bool write_csv(FILE *stream, const char *path, const export_settings *settings,
                      result_reader *reader, buffer *notes, failure *why) {
    return settings->matrix ? matrix_export(stream, reader, path, notes, why)
                            : write_table(stream, table_for(settings), reader, why);
}

/* SQLite would apply the old file's log to the new one. */
static bool check_closed(const char *package, failure *why) {
    char *log = text_format("%s-wal", package);
    const bool ok =
        log == NULL ? FAIL_MEMORY(why)
                    : access(log, F_OK) != 0 ||
                          FAIL(why, "%s is open in another program, as %s shows; close it there",
                               package, log);
    free(log);
    return ok;
}

static bool write_file(const char *path, const export_settings *settings, file_format format,
                       result_reader *reader, buffer *notes, failure *why) {
    const char *output = settings->output;
    const char *input = attributes_get(&result_reader_info(reader)->attributes, "input_path");
    output_file file = {0};
    bool ok = input_files_spare(input, output, settings->force, why) &&
              output_check(output, settings->force, &path, 1, why);
    if (format == FORMAT_GEOPACKAGE) {
        ok = ok && check_closed(output, why) && output_begin(&file, output, why) &&
             layer_export_geopackage(file.temporary_path, output, reader, why);
    } else {
        ok =
            ok && output_begin_text(&file, output, why) &&
            (format == FORMAT_GEOJSON ? layer_export_geojson(file.stream, reader, notes, why)
                                      : write_csv(file.stream, path, settings, reader, notes, why));
    }
    ok = ok && output_publish(&file, why);
    output_end(&file);
    return ok;
}

file_format export_format(const export_settings *settings) {
    return settings->output != NULL ? file_format_of_export(settings->output) : FORMAT_CSV;
}

bool export_write(const char *path, const export_settings *settings, failure *why) {
    const file_format format = export_format(settings);
    const bool needs_paths = settings->paths || format != FORMAT_CSV;
    const uint32_t parts = format != FORMAT_CSV ? PATH_FEATURE_PARTS
                           : settings->matrix   ? MATRIX_PARTS
                                                : table_for(settings)->parts;
    result_reader *reader = result_reader_open(path, parts, why);
    buffer notes = {0};
    const bool ok =
        reader != NULL && (!needs_paths || result_reader_require_paths(reader, why)) &&
        (format == FORMAT_CSV || check_layer(path, result_reader_info(reader), &notes, why)) &&
        (settings->output == NULL ? write_csv(stdout, path, settings, reader, &notes, why)
                                  : write_file(path, settings, format, reader, &notes, why));
    if (ok && needs_paths) {
        note_pending(path, result_reader_info(reader));
    }
    if (ok) {
        notes_print(&notes);
    }
    buffer_free(&notes);
    result_reader_close(reader);
    return ok;
}
