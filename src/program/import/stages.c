#include "program/import/stages.h"

#include "program/import/matrix.h"
#include "program/import/moving_ai.h"
#include "program/import/moving_ai_map.h"
#include "program/support/notes.h"

/* What the stages pass on, beside the problem. */
typedef struct assembly {
    const import_settings *settings;
    problem *made;
    csv_tables tables;
    buffer scenario_ends; /* points: start, goal, start, goal... */
} assembly;

static bool read_inputs(assembly *job, failure *why) {
    return csv_read_tables(&job->settings->tables, &job->tables, job->made, why);
}

static bool add_obstacles(assembly *job, failure *why) {
    const import_settings *settings = job->settings;
    if (settings->map != NULL) {
        return moving_ai_read(settings->map, settings->scenario, job->made, &job->scenario_ends,
                              why);
    }
    csv_add_segments(&job->tables, job->made);
    return true;
}

static bool add_locations(assembly *job, failure *why) {
    if (job->settings->tables.points.path != NULL) {
        csv_add_points(&job->tables, job->made);
        return true;
    }
    return moving_ai_add_corners(job->made, job->settings->map, why);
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
    const bool ok = read_inputs(&job, why) && add_obstacles(&job, why) &&
                    add_locations(&job, why) && add_queries(&job, why);
    csv_tables_free(&job.tables);
    buffer_free(&job.scenario_ends);
    return ok;
}
