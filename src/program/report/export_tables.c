#include "program/report/export_tables.h"

#include "program/store/results/matrix_labels.h"
#include "program/store/results/result_columns.h"
#include "program/support/axis_names.h"
#include "program/support/systems.h"
#include "solver/base/numbers.h"

#include <math.h>

/* Readers count on the place of each column, so new ones go at the end. */
static const char *const closing_columns[] = {"path_length", "start", "goal", "start_id",
                                              "goal_id"};
static const char *const matrix_columns[] = {"source", "target"};
static const char *const waypoint_columns[] = {"instance", "name", "step", "location", "id"};
static const char *const plane_columns[] = {"plane_x", "plane_y"};

enum { INSTANCE_CELLS = SOLVED_SCALARS + COUNT_OF(closing_columns) + 1 + MATRIX_SIDES };

static size_t size_of(const char *text) {
    return text != NULL ? strlen(text) : 0;
}

static bool end_header(csv_writer *csv, char *at, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        at = csv_word(at, names[i]);
    }
    csv_end_row(csv, at);
    return true;
}

/* A number that a row has written already. */
typedef struct written_real {
    int64_t bits;
    const char *cell;
    size_t size;
} written_real;

/* The cost comes first. The bound and the first cost mostly equal it, and copying is quicker. */
static char *put_scalar(char *at, const result_row *row, const result_column *scalar,
                        written_real *cost) {
    union {
        int64_t integer;
        double real;
        uint8_t code;
    } value = {0};
    result_get(row, scalar, &value);
    if (scalar->spec.type == VALUE_INTEGER) {
        return csv_index(at, value.integer);
    }
    if (scalar->spec.type == VALUE_BYTE) {
        const char *name = scalar->spec.code_name(value.code);
        return name != NULL ? csv_word(at, name) : csv_index(at, value.code);
    }
    if (cost->cell != NULL && cost->bits == value.integer) {
        return mempcpy(at, cost->cell, cost->size);
    }
    char *end = csv_real(at, value.real);
    *cost = cost->cell != NULL ? *cost : (written_real){value.integer, at, (size_t)(end - at)};
    return end;
}

static bool begin_instances(csv_writer *csv, const result_file_info *info) {
    csv->is_name_last =
        info->has_names &&
        strcmp(attributes_get_or(&info->attributes, "name_position", ""), "last") == 0;
    char *at = csv_begin_row(csv, INSTANCE_CELLS, 0);
    for (int32_t i = 0; at != NULL && i < SOLVED_SCALARS; i++) {
        at =
            result_is_exported(&scalar_columns[i]) ? csv_word(at, scalar_columns[i].spec.name) : at;
        at = i == 0 && info->has_names && !csv->is_name_last ? csv_word(at, "name") : at;
    }
    for (size_t i = 0; at != NULL && i < COUNT_OF(closing_columns); i++) {
        at = csv_word(at, closing_columns[i]);
    }
    return at != NULL && end_header(csv, csv->is_name_last ? csv_word(at, "name") : at,
                                    matrix_columns, csv->matrix != NULL ? MATRIX_SIDES : 0);
}

static bool add_instance(csv_writer *csv, const result_row *row) {
    id_list ids = row->labels.end_ids;
    const char *source = matrix_label_of(csv->matrix, SOURCES, row->instance);
    const char *target = matrix_label_of(csv->matrix, TARGETS, row->instance);
    char *at =
        csv_begin_row(csv, INSTANCE_CELLS,
                      size_of(row->name) + (size_t)ids.size + size_of(source) + size_of(target));
    if (at == NULL) {
        return false;
    }
    written_real cost = {0};
    for (int32_t i = 0; i < SOLVED_SCALARS; i++) {
        at = result_is_exported(&scalar_columns[i]) ? put_scalar(at, row, &scalar_columns[i], &cost)
                                                    : at;
        at = i == 0 && row->name != NULL && !csv->is_name_last ? csv_text(at, row->name) : at;
    }
    const bool is_omitted = row->result.path_length == 0 && !isnan(row->result.cost);
    at = csv_index(at, is_omitted ? -1 : row->result.path_length);
    at = csv_index(at, row->labels.start);
    at = csv_index(at, row->labels.goal);
    at = csv_text(at, id_list_take(&ids));
    at = csv_text(at, id_list_take(&ids));
    at = csv->is_name_last ? csv_text(at, row->name) : at;
    csv_end_row(csv, csv->matrix != NULL ? csv_text(csv_text(at, source), target) : at);
    return true;
}

const export_table instance_table = {RESULT_NAMES | RESULT_ENDS | RESULT_END_IDS, begin_instances,
                                     add_instance};

static int32_t waypoint_cells(int32_t dimensions) {
    return (int32_t)(COUNT_OF(waypoint_columns) + COUNT_OF(plane_columns)) + dimensions;
}

static bool begin_waypoints(csv_writer *csv, const result_file_info *info) {
    char *at = csv_begin_row(csv, waypoint_cells(info->dimensions), 0);
    for (size_t i = 0; at != NULL && i < COUNT_OF(waypoint_columns); i++) {
        at = csv_word(at, waypoint_columns[i]);
    }
    for (int32_t axis = 0; at != NULL && axis < info->dimensions; axis++) {
        at = csv_word(at, axis_name_of(axis).text);
    }
    return at != NULL &&
           end_header(csv, at, plane_columns, systems_differ(&info->attributes) ? PLANE : 0);
}

static char *put_reals(char *at, const double *values, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        at = csv_real(at, values[i]);
    }
    return at;
}

/* A projection changes only the first two coordinates. */
static char *put_point(const csv_writer *csv, char *at, const result_row *row, int64_t step) {
    const double *stored = row->result.path_points + step * row->dimensions;
    if (csv->user_points == NULL) {
        return put_reals(at, stored, row->dimensions);
    }
    at = put_reals(at, csv->user_points + step * PLANE, PLANE);
    return put_reals(put_reals(at, stored + PLANE, row->dimensions - PLANE), stored, PLANE);
}

static bool add_waypoints(csv_writer *csv, const result_row *row) {
    const lacas_result *result = &row->result;
    const size_t name = size_of(row->name);
    id_list ids = row->labels.path_ids;
    for (int64_t step = 0; step < result->path_length; step++) {
        const char *id = id_list_take(&ids);
        char *at = csv_begin_row(csv, waypoint_cells(row->dimensions), name + size_of(id));
        if (at == NULL) {
            return false;
        }
        at = csv_index(at, row->instance);
        at = csv_text(at, row->name);
        at = csv_index(at, step);
        at = csv_index(at, result->path[step]);
        at = csv_text(at, id);
        csv_end_row(csv, put_point(csv, at, row, step));
    }
    return true;
}

const export_table waypoint_table = {RESULT_NAMES | RESULT_PATHS | RESULT_PATH_IDS |
                                         RESULT_NO_FIGURES,
                                     begin_waypoints, add_waypoints};
