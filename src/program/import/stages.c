#include "program/import/stages.h"

#include "program/import/boxes.h"
#include "program/import/clearance.h"
#include "program/import/corners.h"
#include "program/import/matrix.h"
#include "program/import/moving_ai.h"
#include "program/import/moving_ai_map.h"
#include "program/import/polygon_world.h"
#include "program/import/ros_map.h"
#include "program/import/snap.h"
#include "program/support/notes.h"

/* What the stages pass on, beside the problem. */
typedef struct assembly {
    const import_settings *settings;
    problem *made;
    csv_tables tables;
    placed_inputs inputs;
    buffer scenario_ends; /* points: start, goal, start, goal... */
} assembly;

static bool read_shapes(assembly *job, shape_input input, shape_file *file, failure *why) {
    return input.path == NULL ||
           shape_file_read(file, input, &job->settings->tables.dialect, &job->made->notes, why);
}

static bool read_inputs(assembly *job, failure *why) {
    const import_settings *settings = job->settings;
    csv_tables *tables = &job->tables;
    job->inputs = (placed_inputs){.tables = {&tables->segments, &tables->points, &tables->queries,
                                             &tables->sides[SOURCES], &tables->sides[TARGETS]}};
    return csv_read_tables(&settings->tables, import_space(settings), tables, job->made, why) &&
           read_shapes(job, settings->polygons, &job->inputs.polygons, why) &&
           read_shapes(job, import_boundary(settings), &job->inputs.boundary, why);
}

/* A map has coordinates of its own, which every table is in. */
static bool settle_coordinates(assembly *job, failure *why) {
    const import_settings *settings = job->settings;
    return import_has_map(settings) ||
           coordinates_settle(&job->inputs, settings->crs, job->made, why);
}

static bool add_obstacles(assembly *job, failure *why) {
    const import_settings *settings = job->settings;
    if (settings->map != NULL) {
        return moving_ai_read(settings->map, settings->scenario, job->made, &job->scenario_ends,
                              why);
    }
    if (settings->ros != NULL) {
        return ros_map_read(settings, job->made, why);
    }
    if (import_has_shapes(settings)) {
        return polygon_world_make(&job->inputs, job->made, why);
    }
    const bool ok = boxes_order_corners(&job->tables.boxes, settings->tables.boxes.columns != NULL,
                                        job->made, why);
    csv_add_obstacles(&job->tables, job->made);
    return ok;
}

static bool keep_clear(assembly *job, failure *why) {
    if (job->settings->clearance == 0) {
        return true;
    }
    if (job->made->world.oracle == LACAS_ORACLE_BOXES) {
        boxes_grow(job->made, job->settings->clearance);
        return true;
    }
    shapes places = {0};
    bool ok = buffer_append(&places.vertices, job->scenario_ends.data, job->scenario_ends.size) ||
              FAIL_MEMORY(why);
    for (int32_t table = POINT_TABLE; ok && table < MOST_TABLES; table++) {
        ok = coordinates_of_table(&job->inputs, table, &places, why);
    }
    ok = ok && clearance_apply(job->made, job->settings->clearance, &places.vertices, why);
    shapes_free(&places);
    return ok;
}

static bool add_locations(assembly *job, failure *why) {
    if (job->settings->tables.points.path != NULL) {
        csv_add_points(&job->tables, job->made);
        return true;
    }
    return job->made->world.oracle == LACAS_ORACLE_GRID
               ? moving_ai_add_corners(job->made, job->settings->map, why)
               : corners_add(job->made, why);
}

static bool add_scenario_queries(assembly *job, failure *why) {
    return problem_add_queries_at(job->made, job->scenario_ends.data,
                                  (int64_t)(job->scenario_ends.size / sizeof(segment)), why) &&
           (job->settings->layout.base != INDEX_BASE_ONE ||
            notes_add(&job->made->notes, why,
                      "a scenario's coordinates count from 0, so --index-base does nothing"));
}

static bool add_queries(assembly *job, failure *why) {
    const import_settings *settings = job->settings;
    if (settings->scenario != NULL) {
        return add_scenario_queries(job, why);
    }
    return (settings->tables.sides[SOURCES].path != NULL ? matrix_add_queries : csv_add_queries)(
        &settings->tables, settings->layout.base, &job->tables, job->made, why);
}

bool stages_run(const import_settings *settings, problem *made, failure *why) {
    assembly job = {settings, made};
    const bool ok = read_inputs(&job, why) && settle_coordinates(&job, why) &&
                    add_obstacles(&job, why) && keep_clear(&job, why) && add_locations(&job, why) &&
                    add_queries(&job, why) &&
                    (settings->snap == 0 || snap_apply(made, settings->snap, why));
    csv_tables_free(&job.tables);
    shape_file_free(&job.inputs.polygons);
    shape_file_free(&job.inputs.boundary);
    buffer_free(&job.scenario_ends);
    return ok;
}
