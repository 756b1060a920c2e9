#include "program/import/table/csv_coordinates.h"

#include "program/support/units.h"

#include <stdio.h>
#include <string.h>

#define HEIGHT_WORDS                                                                               \
    "z alt altitude height heights elevation elev ele depth floor storey hoehe höhe hauteur "     \
    "altura"
#define TURN_WORDS "yaw pitch roll heading angle theta rot rotation orientation qw"
#define DEGREE_WORDS "lon lng long longitude lat latitude deg degree degrees"

/* Whether a name is that of a coordinate with another word for the axis: pos_z beside pos_x. */
static bool is_sibling(column_name name, column_name coordinate, const char *axis,
                       const char *other) {
    const char *found = strstr(coordinate.text, axis);
    column_name sibling = {""};
    return found != NULL &&
           snprintf(sibling.text, sizeof sibling.text, "%.*s%s%s", (int)(found - coordinate.text),
                    coordinate.text, other, found + strlen(axis)) > 0 &&
           strcmp(sibling.text, name.text) == 0;
}

static bool is_height(const detector *self, int32_t column) {
    const column_list *columns = &self->layout->columns;
    const column_name words = column_words(detector_title(self, column));
    const column_name name = column_name_at(&self->head, column - self->shift);
    bool found = word_is_among(name.text, "h up down rl level") ||
                 (any_word_is_among(words.text, HEIGHT_WORDS) &&
                  !any_word_is_among(words.text, "score order name id area"));
    for (int32_t i = 0; !found && i < columns->count; i++) {
        const column_name coordinate = column_name_at(&self->head, columns->at[i] - self->shift);
        found =
            is_sibling(name, coordinate, "x", "z") || is_sibling(name, coordinate, "lat", "alt");
    }
    return found && !column_list_has(columns, column);
}

/* A stop on the way, a wall's thickness, a box's turn, or a further vertex, such as x3 beside x2.
 */
static bool would_change_paths(const detector *self, int32_t column) {
    const column_list *columns = &self->layout->columns;
    const column_name words = column_words(detector_title(self, column));
    const column_name name = column_name_at(&self->head, column - self->shift);
    const column_name last =
        column_name_at(&self->head, columns->at[columns->count - 1] - self->shift);
    const bool found =
        (self->schema == &query_schema &&
         any_word_is_among(words.text, "via waypoint waypoints")) ||
        (self->schema == &segment_schema && any_word_is_among(words.text, "thickness width")) ||
        (self->schema == &box_schema && any_word_is_among(words.text, TURN_WORDS)) ||
        (!csv_schema_is_for_points(self->schema) &&
         (is_sibling(name, last, "2", "3") || is_sibling(name, last, "2", "0")));
    return found && !column_list_has(columns, column);
}

/* An arm's table may have its joints beside the x, y and z of its tool, which are read. */
static void find_other_coordinates(const detector *self) {
    csv_layout *layout = self->layout;
    column_list run = {0};
    if (self->schema == &point_schema && self->space.basis == SPACE_OPEN &&
        layout->dimensions > PLANE && self->request->input.columns == NULL &&
        axis_columns_numbered(&self->head, NULL, self->space, &run) &&
        !column_list_has(&layout->columns, run.at[0] + self->shift)) {
        detector_describe(self, run.at[0] + self->shift, layout->left_out_title);
    }
}

static void find_left_out(const detector *self) {
    csv_layout *layout = self->layout;
    column_list unasked;
    /* To name columns that would be found anyway is to say that the others do not matter. */
    if (self->request->input.columns != NULL &&
        csv_schema_match(self->schema, &self->head, self->space, &unasked)) {
        return;
    }
    for (int32_t column = 0; column < layout->fields; column++) {
        if (layout->dimensions == PLANE && layout->heights.count < MOST_VALUES &&
            is_height(self, column)) {
            layout->heights.at[layout->heights.count++] = column;
        } else if (layout->left_out_title[0] == '\0' && would_change_paths(self, column)) {
            detector_describe(self, column, layout->left_out_title);
        }
    }
    if (layout->heights.count > 0) {
        detector_describe(self, layout->heights.at[0], layout->height_title);
    }
}

/* A name such as STARTLAT shows no words, so the latitude is also looked for at its ends. */
static bool is_in_degrees(const char *title) {
    const column_name words = column_words(title);
    const column_name name = column_name_simplify(title, strlen(title));
    const size_t length = strlen(name.text);
    return any_word_is_among(words.text, DEGREE_WORDS) || strstr(title, "°") != NULL ||
           strstr(name.text, "latitude") != NULL ||
           (length > 3 &&
            (strcmp(name.text + length - 3, "lat") == 0 ||
             (strncmp(name.text, "lat", 3) == 0 && word_is_among(name.text + 3, END_WORDS))));
}

/* The unit that ends a name, as in "x (m)" or "y_km". NULL if there is none. */
static const char *unit_of(const char *title) {
    const column_name words = column_words(title);
    const char *last = last_word(words.text);
    return last != words.text ? unit_name(last) : NULL;
}

/* Such as x1 or start_x, and not xmin or low_x. */
static bool names_corners(const char *title) {
    const column_name name = column_name_simplify(title, strlen(title));
    const char *low = strstr(name.text, "lo");
    return name.text[0] != '\0' && strstr(name.text, "min") == NULL &&
           (low == NULL || low[2] == 'n') && strcmp(name.text, "west") != 0;
}

void csv_describe_coordinates(const detector *self) {
    csv_layout *layout = self->layout;
    const bool has_third = layout->dimensions > PLANE && layout->columns.count > PLANE;
    detector_describe(self, layout->columns.at[has_third ? PLANE : 0], layout->height_title);
    layout->has_names = self->has_header;
    layout->names_corners =
        self->schema == &box_schema && names_corners(detector_title(self, layout->columns.at[0]));
    if (self->has_header && layout->columns.count > 0) {
        find_left_out(self);
        find_other_coordinates(self);
    }
    for (int32_t i = 0; i < layout->columns.count; i++) {
        const char *title = detector_title(self, layout->columns.at[i]);
        layout->is_in_degrees |= is_in_degrees(title);
        layout->units[i] = unit_of(title);
    }
}
