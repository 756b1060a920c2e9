#include "program/report/layer_export.h"

#include "program/import/gdal/package.h"
#include "program/report/geojson_writer.h"
#include "program/support/notes.h"
#include "program/support/systems.h"

#include <inttypes.h>
#include <unistd.h>

#define LAYER_NAME "paths"

static const char *user_system(const result_reader *reader) {
    const attributes *run = &result_reader_info(reader)->attributes;
    const char *plane = systems_plane(run);
    return plane != NULL ? attributes_get_or(run, USER_SYSTEM, plane) : NULL;
}

static bool take_row(path_features *paths, result_reader *reader, int64_t position, failure *why) {
    const result_row *row = result_reader_row(reader, position, why);
    return row != NULL && (path_features_take(paths, row, why) ||
                           FAIL(why, "instance %" PRId64 ": %s", row->instance, why->message));
}

bool layer_export_geojson(FILE *stream, result_reader *reader, buffer *notes, failure *why) {
    const result_file_info *info = result_reader_info(reader);
    const char *own = user_system(reader);
    const char *system = own == NULL || geojson_can_name(own) ? own : WGS84;
    path_features paths = {0};
    bool ok = path_features_open(&paths, info, system, why) &&
              (system == own ||
               notes_add(notes, why,
                         "GeoJSON cannot name the input's coordinate system, which has no code, so "
                         "the paths are in WGS 84; a .gpkg keeps it"));
    geojson_writer writer = {.stream = stream};
    geojson_begin(&writer, LAYER_NAME, system);
    for (int64_t i = 0; ok && i < info->row_count && !ferror(stream); i++) {
        ok = take_row(&paths, reader, i, why) &&
             (geojson_add(&writer, &paths.feature) || FAIL_MEMORY(why));
    }
    geojson_finish(&writer);
    path_features_close(&paths);
    return ok;
}

/* Stops short, and sets `has_pieces`, at a path that needs that. */
static bool write_package(const char *path, package_settings *settings, path_features *paths,
                          result_reader *reader, failure *why) {
    (void)unlink(path);
    package *file = package_create(path, *settings, why);
    bool ok = file != NULL;
    bool fits = true;
    for (int64_t i = 0; ok && fits && i < result_reader_info(reader)->row_count; i++) {
        ok = take_row(paths, reader, i, why);
        fits = settings->has_pieces || shapes_part_count(&paths->feature.lines) <= 1;
        ok = ok && (!fits || package_add(file, &paths->feature, why));
    }
    ok = ok && (!fits || package_finish(file, why));
    settings->has_pieces |= !fits;
    package_free(file);
    return ok;
}

/* A layer has one type of geometry, and few have a path across 180 degrees. Those start again. */
bool layer_export_geopackage(const char *path, const char *shown, result_reader *reader,
                             failure *why) {
    path_features paths = {0};
    package_settings settings = {LAYER_NAME, user_system(reader), &paths.feature};
    const bool ok = path_features_open(&paths, result_reader_info(reader), settings.system, why) &&
                    write_package(path, &settings, &paths, reader, why) &&
                    (!settings.has_pieces || write_package(path, &settings, &paths, reader, why));
    path_features_close(&paths);
    return ok || FAIL(why, "cannot write %s: %s", shown, why->message);
}
