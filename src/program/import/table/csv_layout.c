#include "program/import/table/csv_layout.h"

#include "program/import/table/csv_coordinates.h"
#include "program/import/table/csv_geometry.h"
#include "program/import/table/csv_roles.h"
#include "program/import/table/csv_unnamed.h"

#include <string.h>

static bool match_schema(const detector *self) {
    const char *columns = self->request->input.columns;
    return columns != NULL
               ? column_list_parse(&self->head, columns, &self->layout->columns)
               : csv_schema_match(self->schema, &self->head, self->space, &self->layout->columns);
}

/* Names are compared without signs, so a whole line such as "id," could pass for one. */
static bool is_unsplit(const detector *self) {
    return self->layout->columns.count == 1 && self->head.count == 1 &&
           self->request->input.columns == NULL &&
           strpbrk(csv_field(&self->head, 0), ",;|") != NULL;
}

/* The delimiter under which a line names the columns, or 0. */
static char naming_delimiter(detector *self, int64_t line) {
    for (const char *next = DELIMITERS; *next != '\0'; next++) {
        (void)detector_split(self, line, *next, &self->head);
        /* numpy's header is a comment, and need not use the delimiter of the rows. */
        if ((*next != ' ' || self->layout->delimiter == ' ' || self->head.commented) &&
            match_schema(self) && !is_unsplit(self)) {
            return *next;
        }
    }
    return '\0';
}

/* Finds the line that names the columns, or -1, and leaves it in `head`. A title may use the same
 * words, so it is the last such line before the values begin. */
static bool find_named_header(detector *self, int64_t *found, failure *why) {
    const header_choice header = self->request->dialect.header;
    char delimiter = '\0';
    bool is_row = false;
    for (int64_t line = 0; !is_row && line < self->source->preview_count; line++) {
        const csv_record *row = detector_split(self, line, self->layout->delimiter, &self->row);
        const int32_t values = row->commented ? 0 : detector_count_values(self, row);
        is_row = values >= (self->schema->index_width == 1 ? 1 : 2) &&
                 (*found >= 0 || values == row->filled);
        if (is_row && (*found >= 0 || header == HEADER_NO)) {
            break;
        }
        const char naming = naming_delimiter(self, line);
        if (naming != '\0' && is_row && header == HEADER_AUTO) {
            return FAIL_AT(why, self->path, line + 1,
                           "this line may be a header, or a row of ids; say which with --header "
                           "yes or --header no");
        }
        if (naming != '\0') {
            *found = line;
            delimiter = naming;
        }
    }
    if (*found >= 0 && !detector_split(self, *found, delimiter, &self->head)->commented) {
        self->layout->delimiter = delimiter;
    }
    *found = *found >= 0 && match_schema(self) ? *found : -1;
    return true;
}

static bool adopt_named_header(detector *self, int64_t line, failure *why) {
    csv_layout *layout = self->layout;
    const csv_record *head = &self->head;
    for (int32_t i = 0; i < layout->columns.count; i++) {
        const int32_t twin = column_find(head, column_name_at(head, layout->columns.at[i]),
                                         layout->columns.at[i] + 1);
        if (twin != NO_COLUMN) {
            return FAIL_AT(why, self->path, line + 1,
                           "columns %d and %d are both named '%s'; choose by number with --%s",
                           layout->columns.at[i] + 1, twin + 1, csv_field(head, twin),
                           self->schema->flag);
        }
    }
    self->has_header = true;
    layout->data_line = line + 1;
    layout->fields = layout->delimiter == ' ' ? head->filled : head->count;
    layout->name_column = column_find_any(head, LABEL_NAMES);
    layout->id_column = column_find_any(head, ID_NAMES);
    layout->id_column =
        layout->id_column == NO_COLUMN && column_name_is_index(column_name_at(head, 0))
            ? 0
            : layout->id_column;
    /* R's write.table leaves the column of row names out of the header. */
    if (detector_next_content(self, line + 1) < self->source->preview_count &&
        self->row.filled == layout->fields + 1) {
        self->shift = 1;
        layout->fields++;
        layout->name_column += layout->name_column != NO_COLUMN;
        layout->id_column = 0;
        layout->id_is_guessed = true;
        for (int32_t i = 0; i < layout->columns.count; i++) {
            layout->columns.at[i]++;
        }
    }
    return true;
}

static bool fail_width(const detector *self, failure *why) {
    const csv_schema *schema = self->schema;
    const int32_t count = self->layout->columns.count;
    if (self->request->input.columns == NULL && !self->layout->is_wkt) {
        return FAIL(
            why, "%s names %d coordinates%s, and the world has %d dimensions; --%s chooses columns",
            self->path, count / schema->points, schema->points == 1 ? "" : " for each end",
            self->space.dimensions, schema->flag);
    }
    return FAIL(why, "--%s must list columns of %s for '%s', by name or by number from 1",
                schema->flag, self->path, detector_usual_names(self));
}

/* A geometry is a whole point, segment or query. Two are the ends of a segment or query. */
static bool settle_width(const detector *self, failure *why) {
    csv_layout *layout = self->layout;
    const int32_t count = layout->columns.count;
    const int32_t points = self->schema->points;
    if (layout->is_wkt) {
        return csv_settle_geometries(self->request, self->path, layout, why) &&
               (count <= points || fail_width(self, why));
    }
    const bool is_open = self->space.basis == SPACE_OPEN && count / points > PLANE;
    layout->dimensions = is_open ? count / points : self->space.dimensions;
    layout->width = count;
    if (layout->dimensions > LACAS_MAX_DIMENSIONS) {
        return FAIL(why, "%s has more than %d coordinates, which is the limit", self->path,
                    LACAS_MAX_DIMENSIONS);
    }
    return csv_schema_has_width(self->schema, layout->dimensions, count) || fail_width(self, why);
}

static bool detect(detector *self, failure *why) {
    csv_layout *layout = self->layout;
    const char *columns = self->request->input.columns;
    const bool numbered = column_list_is_numbered(columns);
    layout->delimiter = detector_guess_delimiter(self);
    int64_t line = -1;
    if (!numbered && !find_named_header(self, &line, why)) {
        return false;
    }
    if (columns == NULL && self->space.basis == SPACE_GIVEN &&
        (line < 0 || layout->columns.count == 1)) {
        csv_take_any_names(self, &line);
    }
    if (line < 0 && columns != NULL && !numbered) {
        return FAIL(why, "%s has no header with the columns '%s'", self->path, columns);
    }
    /* A column of geometries outranks one that could be a list of ids. */
    if (line >= 0 && columns == NULL && layout->columns.count == 1) {
        const csv_layout as_list = *layout;
        int64_t header = -1;
        if (!csv_find_geometry(self, &header, why)) {
            return false;
        }
        line = layout->is_wkt ? header : line;
        *layout = layout->is_wkt ? *layout : as_list;
        (void)detector_split(self, line < 0 ? 0 : line, layout->delimiter, &self->head);
    } else if (line < 0 && !csv_find_geometry(self, &line, why)) {
        return false;
    }
    if (line >= 0) {
        const bool ok = adopt_named_header(self, line, why);
        layout->is_wkt |= ok && csv_has_geometry(self);
        return ok;
    }
    if (numbered && !column_list_parse(NULL, columns, &layout->columns)) {
        layout->columns.count = 0;
    }
    return layout->is_wkt || (csv_find_first_row(self, numbered, why) &&
                              (numbered || csv_choose_by_position(self, why)));
}

static bool find_in(csv_space space, const csv_source *source, const csv_request *request,
                    csv_layout *layout, failure *why) {
    detector self = {source, request, request->schema, source->file.path, layout, space};
    *layout = (csv_layout){.id_column = NO_COLUMN, .name_column = NO_COLUMN};
    const bool ok = detect(&self, why) && settle_width(&self, why) && csv_find_roles(&self, why);
    if (ok) {
        csv_describe_coordinates(&self);
    }
    csv_record_free(&self.head);
    csv_record_free(&self.row);
    return self.out_of_memory ? FAIL_MEMORY(why) : ok;
}

bool csv_find_layout(const csv_source *source, const csv_request *request, csv_layout *layout,
                     failure *why) {
    failure cause;
    failure ignored;
    return find_in(request->space, source, request, layout, &cause) ||
           (request->space.basis == SPACE_LIKELY &&
            find_in((csv_space){PLANE}, source, request, layout, &ignored)) ||
           FAIL(why, "%s", cause.message);
}
