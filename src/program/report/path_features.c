#include "program/report/path_features.h"

#include "program/store/results/result_columns.h"
#include "program/support/systems.h"

static void add_field(line_feature *feature, feature_field field) {
    feature->fields[feature->field_count++] = field;
}

static void add_index(line_feature *feature, const char *name, int64_t index) {
    add_field(feature, (feature_field){name, FIELD_INDEX, .index = index});
}

static void add_text(line_feature *feature, const char *name, const char *text) {
    add_field(feature, (feature_field){name, FIELD_TEXT, .text = text});
}

static void add_scalar(line_feature *feature, const result_row *row, const result_column *scalar) {
    const dataset_spec *spec = &scalar->spec;
    feature_field field = {spec->name, spec->type == VALUE_INTEGER ? FIELD_INDEX : FIELD_REAL};
    if (spec->type == VALUE_BYTE) {
        uint8_t code = 0;
        result_get(row, scalar, &code);
        add_text(feature, spec->name, spec->code_name(code));
        return;
    }
    result_get(row, scalar, field.type == FIELD_INDEX ? (void *)&field.index : (void *)&field.real);
    add_field(feature, field);
}

/* Those of `export`'s table, without the ones that the file has no values for. */
static void set_fields(path_features *self, const result_row *row) {
    line_feature *feature = &self->feature;
    feature->field_count = 0;
    for (int32_t i = 0; i < SOLVED_SCALARS; i++) {
        if (result_is_exported(&scalar_columns[i])) {
            add_scalar(feature, row, &scalar_columns[i]);
        }
        if (i == 0 && self->has_names) {
            add_text(feature, "name", row->name);
        }
    }
    add_index(feature, "path_length", row->result.path_length);
    add_index(feature, "start", row->labels.start);
    add_index(feature, "goal", row->labels.goal);
    if (self->has_ids) {
        id_list ids = row->labels.end_ids;
        add_text(feature, "start_id", id_list_take(&ids));
        add_text(feature, "goal_id", id_list_take(&ids));
    }
    if (matrix_size(&self->matrix) > 0) {
        add_text(feature, "source", matrix_label_of(&self->matrix, SOURCES, row->instance));
        add_text(feature, "target", matrix_label_of(&self->matrix, TARGETS, row->instance));
    }
}

bool path_features_open(path_features *self, const result_file_info *info, const char *system,
                        failure *why) {
    const char *plane = systems_plane(&info->attributes);
    self->has_names = info->has_names;
    self->has_ids = info->has_ids;
    self->feature.has_heights = info->dimensions == SPACE;
    if (!matrix_labels_load(&self->matrix, &info->attributes)) {
        return FAIL_MEMORY(why);
    }
    set_fields(self, &(result_row){0});
    return plane == NULL || system == NULL || strcmp(plane, system) == 0 ||
           (self->way = way_back_open(plane, system, why)) != NULL;
}

/* A line in space keeps just its vertices, since those alone have heights. */
static bool set_lines(path_features *self, const double *points, int64_t count, int32_t dimensions,
                      failure *why) {
    shapes *lines = &self->feature.lines;
    if (self->way == NULL || count == 0) {
        return shapes_set_vertices(lines, points, count, dimensions, why) &&
               shapes_end_part(lines, PART_LINE, 0, why);
    }
    return dimensions == PLANE ? way_back_line(self->way, (const point *)points, count, lines, why)
                               : way_back_points(self->way, points, count, dimensions, lines, why);
}

static bool set_heights(line_feature *feature, const double *points, int64_t count, failure *why) {
    feature->heights.size = 0;
    bool ok = true;
    for (int64_t i = 0; ok && feature->has_heights && i < count; i++) {
        ok = buffer_append(&feature->heights, &points[i * SPACE + PLANE], sizeof *points);
    }
    return ok || FAIL_MEMORY(why);
}

bool path_features_take(path_features *self, const result_row *row, failure *why) {
    const double *points = row->result.path_points;
    int64_t count = row->result.path_length;
    /* A line needs two vertices, even if the start is the goal. */
    double twice[2 * SPACE];
    if (count == 1) {
        for (int32_t i = 0; i < 2 * row->dimensions; i++) {
            twice[i] = points[i % row->dimensions];
        }
        points = twice;
        count = 2;
    }
    set_fields(self, row);
    return set_lines(self, points, count, row->dimensions, why) &&
           set_heights(&self->feature, points, count, why);
}

void path_features_close(path_features *self) {
    shapes_free(&self->feature.lines);
    buffer_free(&self->feature.heights);
    way_back_close(self->way);
    matrix_labels_free(&self->matrix);
}
