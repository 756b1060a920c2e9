#include "program/import/table/csv_unnamed.h"

#include "program/import/table/csv_roles.h"
#include "program/support/text.h"
#include "solver/base/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Names that only number the columns: 0 1 from pandas, V1 V2 or X1 X2 from R, Var1 from MATLAB. */
static bool only_numbers_columns(const csv_record *head, int32_t from) {
    bool counts = head->filled > from + 1;
    const int64_t first = strtol(column_name_at(head, from).text +
                                     strcspn(column_name_at(head, from).text, "0123456789"),
                                 NULL, 10);
    for (int32_t i = from; counts && i < head->filled; i++) {
        const column_name name = column_name_at(head, i);
        const size_t letters = strcspn(name.text, "0123456789");
        const column_name leader = column_name_at(head, from);
        char number[24];
        const int digits = snprintf(number, sizeof number, "%d", (int32_t)(first == 1) + i - from);
        counts = first <= 1 && strcmp(name.text + letters, number) == 0 &&
                 strncmp(name.text, leader.text, letters) == 0 &&
                 strlen(leader.text) == letters + 1 &&
                 (letters > 0 || (first == 0 && strlen(csv_field(head, i)) == (size_t)digits));
    }
    return counts;
}

/* Whether a first line of numbers is the header that pandas gives unnamed columns. */
static bool settle_counting_line(detector *self, int64_t line, bool *is_header, failure *why) {
    const header_choice header = self->request->dialect.header;
    const bool indexed =
        csv_field(detector_split(self, line, self->layout->delimiter, &self->head), 0)[0] == '\0';
    const bool counts = only_numbers_columns(&self->head, indexed) &&
                        number_is_readable(csv_field(&self->head, indexed));
    *is_header = counts && (indexed || header == HEADER_YES);
    if (!counts || indexed || header != HEADER_AUTO || self->layout->delimiter == ' ') {
        return true;
    }
    if (self->head.filled == self->schema->index_width) {
        self->layout->doubtful_line = line + 1;
        return true;
    }
    return FAIL_AT(why, self->path, line + 1,
                   "this line may be a row, or the column numbers that pandas writes; say which "
                   "with --header no or --header yes");
}

static bool may_be_coordinate(const csv_record *head, int32_t column) {
    const column_name name = column_name_at(head, column);
    return !column_name_is_index(name) && !word_is_among(name.text, ID_NAMES " " LABEL_NAMES) &&
           !csv_is_id_like(csv_field(head, column));
}

/* Adds to a refusal of points the flag that would read `count` coordinates. */
static bool offer_dimensions(const detector *self, const char *which, int32_t count, failure *why) {
    return self->space.basis == SPACE_OPEN && csv_schema_is_for_points(self->schema) &&
           count >= SPACE && count <= LACAS_MAX_DIMENSIONS &&
           FAIL(why, "%s; if %s are coordinates, use --dimensions %d", why->message, which, count);
}

static bool unknown_header(const detector *self, int64_t line, failure *why) {
    complain_at(why, self->path, line + 1,
                "no columns are named '%s'; name or number the right ones with --%s",
                detector_usual_names(self), self->schema->flag);
    if (self->schema == &box_schema) {
        return FAIL(why, "%s; they must be two corners, not a place and a size", why->message);
    }
    int32_t count = 0;
    for (int32_t i = 0; i < self->head.filled; i++) {
        count += may_be_coordinate(&self->head, i);
    }
    return !self->head.commented && offer_dimensions(self, "all but ids and names", count, why);
}

/* A comment with a word for each column may be numpy's header. It is one if a word is known. */
static bool check_comment(detector *self, int64_t line, failure *why) {
    for (const char *next = DELIMITERS; *next != '\0'; next++) {
        const csv_record *head = detector_split(self, line, *next, &self->head);
        if (!head->commented || head->filled != self->layout->fields ||
            detector_count_values(self, head) > 0 || only_numbers_columns(head, 0)) {
            continue;
        }
        self->layout->doubtful_line = line + 1;
        for (const char *const *names = self->schema->spellings; *names != NULL; names++) {
            if (column_find_any(head, *names) != NO_COLUMN) {
                return unknown_header(self, line, why);
            }
        }
    }
    return true;
}

bool csv_find_first_row(detector *self, bool columns_given, failure *why) {
    csv_layout *layout = self->layout;
    const int64_t end = self->source->preview_count;
    int64_t above = -1;
    int64_t line = detector_next_content(self, 0);
    for (; line < end && detector_count_values(self, &self->row) == 0;
         line = detector_next_content(self, line + 1)) {
        above = line;
    }
    bool is_header = false;
    if (line < end && !settle_counting_line(self, line, &is_header, why)) {
        return false;
    }
    layout->data_line = (is_header ? line : above) + 1;
    layout->fields = detector_next_content(self, layout->data_line) < end ? self->row.filled : 0;
    if (columns_given && above >= 0) {
        const int32_t names = detector_split(self, above, layout->delimiter, &self->head)->filled;
        self->has_header = names >= 2 && names + 1 >= layout->fields;
        self->shift = self->has_header && self->head.count < layout->fields;
    }
    if (columns_given || is_header) {
        return true;
    }
    if (line > above + 1 && line < end && !check_comment(self, line - 1, why)) {
        return false;
    }
    const csv_record *head =
        above >= 0 ? detector_split(self, above, layout->delimiter, &self->head) : NULL;
    const bool is_title =
        head == NULL || (layout->fields > 0 && (head->filled < 2 || head->filled > layout->fields ||
                                                head->filled + 1 < layout->fields));
    return is_title || only_numbers_columns(head, column_name_is_index(column_name_at(head, 0))) ||
           unknown_header(self, above, why);
}

void csv_take_any_names(detector *self, int64_t *header) {
    csv_layout *layout = self->layout;
    const int64_t line = *header >= 0 ? *header : detector_next_content(self, 0);
    if (self->space.dimensions == PLANE || self->schema->points != 1 ||
        line >= self->source->preview_count) {
        return;
    }
    const csv_record *names = detector_split(self, line, layout->delimiter, &self->row);
    const char *chosen = self->request->input.text_column;
    column_list found = {0};
    for (int32_t i = 0; i < names->filled && found.count < MOST_VALUES; i++) {
        if (may_be_coordinate(names, i) &&
            (chosen == NULL || strcmp(chosen, csv_field(names, i)) != 0)) {
            found.at[found.count++] = i;
        }
    }
    if (found.count == self->space.dimensions && detector_count_values(self, names) == 0) {
        layout->columns = found;
        layout->takes_any_names = true;
        *header = line;
        (void)detector_split(self, line, layout->delimiter, &self->head);
    }
}

/* Whether a header that only numbers the columns leaves the first to the index of pandas or R. */
static bool has_row_index(const detector *self) {
    return self->layout->data_line > 0 && self->head.filled == self->layout->fields &&
           column_name_is_index(column_name_at(&self->head, 0));
}

static bool too_many_columns(const detector *self, failure *why) {
    const bool has_index = has_row_index(self);
    const int32_t count = self->layout->fields - has_index;
    complain_at(why, self->path, self->layout->data_line + 1,
                "%s%d column%s and no header like '%s'; number the right ones with --%s",
                has_index ? "an index, " : "", count, plural(count), detector_usual_names(self),
                self->schema->flag);
    return offer_dimensions(self, has_index ? "all but the index" : "all", count, why);
}

bool csv_choose_by_position(const detector *self, failure *why) {
    csv_layout *layout = self->layout;
    const csv_schema *schema = self->schema;
    const char *text_column = self->request->input.text_column;
    const int32_t dimensions =
        self->space.basis == SPACE_OPEN && schema == &box_schema
            ? min_int32(max_int32(layout->fields / 2, PLANE), LACAS_MAX_DIMENSIONS)
            : self->space.dimensions;
    const bool has_extra =
        layout->fields > 0 && (!csv_schema_has_width(schema, dimensions, layout->fields) ||
                               (dimensions > PLANE && has_row_index(self)));
    column_list extra = {0};
    const bool is_numbered =
        column_list_is_numbered(text_column) && column_list_parse(NULL, text_column, &extra);
    layout->id_is_guessed = has_extra && !is_numbered;
    layout->id_column = layout->id_is_guessed ? 0 : NO_COLUMN;
    const int32_t count = layout->fields > 0        ? layout->fields - has_extra
                          : schema->index_width > 0 ? schema->index_width
                                                    : schema->points * dimensions;
    /* A point in the plane must not pass for a list with its row numbers. */
    const bool is_plane_point =
        layout->fields == PLANE && count == 1 && !is_numbered && schema != &shape_schema;
    if (is_plane_point || !csv_schema_has_width(schema, dimensions, count)) {
        return too_many_columns(self, why);
    }
    layout->columns.count = count;
    for (int32_t i = 0; i < layout->columns.count; i++) {
        layout->columns.at[i] = i + (has_extra && i >= (is_numbered ? extra.at[0] : 0));
    }
    return true;
}
