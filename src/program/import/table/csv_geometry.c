#include "program/import/table/csv_geometry.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define GEOMETRY_NAMES "wkt geometry geom thegeom wktgeom geomwkt geometrywkt shape"
#define TYPE_NAMES                                                                                 \
    "point linestring polygon multipoint multilinestring multipolygon geometrycollection "         \
    "circularstring "                                                                              \
    "compoundcurve curvepolygon multicurve multisurface polyhedralsurface tin triangle"

const char *csv_geometry_text(const char *field) {
    return strncasecmp(field, "SRID=", 5) == 0 && strchr(field, ';') != NULL
               ? strchr(field, ';') + 1
               : field;
}

/* Whether the first bracket closes at the very end. */
static bool is_one_bracket(const char *text) {
    int64_t depth = 0;
    do {
        depth += (*text == '(') - (*text == ')');
        text++;
    } while (depth > 0 && *text != '\0');
    return depth == 0 && *text == '\0';
}

bool csv_is_geometry(const char *field) {
    const char *text = csv_geometry_text(field);
    column_name type = {""};
    size_t length = 0;
    for (; length + 1 < sizeof type.text && isalpha((unsigned char)text[length]); length++) {
        type.text[length] = (char)tolower((unsigned char)text[length]);
    }
    const char *rest = text + length + strspn(text + length, " ZMzm");
    for (; length > 0 && strchr("zm", type.text[length - 1]) != NULL; length--) {
        type.text[length - 1] = '\0';
    }
    return word_is_among(type.text, TYPE_NAMES) &&
           (strcasecmp(rest, "EMPTY") == 0 ||
            (*rest == '(' && strchr(rest, ' ') != NULL && strpbrk(rest, "0123456789") != NULL &&
             is_one_bracket(rest)));
}

bool csv_has_geometry(detector *self) {
    const csv_layout *layout = self->layout;
    for (int64_t line = layout->data_line;
         layout->columns.count > 0 && line < self->source->preview_count; line++) {
        const csv_record *row = detector_split(self, line, layout->delimiter, &self->row);
        if (!row->commented && csv_is_geometry(csv_field(row, layout->columns.at[0]))) {
            return true;
        }
    }
    return false;
}

static column_list list_geometries(const csv_record *row) {
    column_list found = {0};
    for (int32_t i = 0; !row->commented && i < row->filled && found.count < MOST_VALUES; i++) {
        if (csv_is_geometry(csv_field(row, i))) {
            found.at[found.count++] = i;
        }
    }
    return found;
}

/* The first line with a geometry, which is left in `row`; or the end of the preview. */
static int64_t find_geometry_row(detector *self, char *delimiter) {
    for (int64_t line = 0; line < self->source->preview_count; line++) {
        for (const char *next = "\t,;| "; *next != '\0'; next++) {
            if (list_geometries(detector_split(self, line, *next, &self->row)).count > 0) {
                *delimiter = *next;
                return line;
            }
        }
    }
    return self->source->preview_count;
}

/* The last line above `end` with a usual name for the column, or else the first that has a word
 * over it and the same fields. A row with a faulty geometry must not pass for a header. */
static int64_t find_header_above(detector *self, int64_t end, int32_t column) {
    int64_t found = -1;
    for (int64_t line = 0; line < end; line++) {
        const csv_record *head = detector_split(self, line, self->layout->delimiter, &self->head);
        const char *title = csv_field(head, column);
        const bool fits = head->count == self->row.count && head->filled >= self->row.filled &&
                          detector_count_values(self, head) == 0 && title[0] != '\0' &&
                          strchr(title, '(') == NULL;
        if (!head->commented &&
            (column_find_any(head, GEOMETRY_NAMES) != NO_COLUMN || (fits && found < 0))) {
            found = line;
        }
    }
    return found;
}

/* A layer without features is saved as its header alone. */
static int64_t find_lone_header(detector *self) {
    csv_layout *layout = self->layout;
    for (const char *next = DELIMITERS; self->source->preview_count == 1 && *next != ' '; next++) {
        const int32_t column =
            column_find_any(detector_split(self, 0, *next, &self->head), GEOMETRY_NAMES);
        if (column != NO_COLUMN) {
            layout->is_wkt = true;
            layout->delimiter = *next;
            layout->columns = (column_list){1, {column}};
            return 0;
        }
    }
    return -1;
}

/* Among several columns of geometries, only a header's usual name or a flag can choose. */
static bool choose_under_header(detector *self, int64_t header, failure *why) {
    column_list *columns = &self->layout->columns;
    const csv_record *head = detector_split(self, header, self->layout->delimiter, &self->head);
    const int32_t shift = self->row.filled == head->count + 1;
    for (int32_t i = 0; i < columns->count; i++) {
        columns->at[i] = columns->at[i] > 0 ? columns->at[i] - shift : 0;
    }
    if (columns->count == 1 || self->request->input.columns != NULL) {
        return true;
    }
    const int32_t usual = column_find_any(head, GEOMETRY_NAMES);
    if (!column_list_has(columns, usual)) {
        return FAIL_AT(why, self->path, header + 1,
                       "several columns hold geometries; name or number the right ones with --%s",
                       self->schema->flag);
    }
    *columns = (column_list){1, {usual}};
    return true;
}

bool csv_find_geometry(detector *self, int64_t *header, failure *why) {
    csv_layout *layout = self->layout;
    const char *numbers = self->request->input.columns;
    char delimiter = layout->delimiter;
    const int64_t line = find_geometry_row(self, &delimiter);
    if (line == self->source->preview_count) {
        *header = find_lone_header(self);
        return true;
    }
    column_list columns = list_geometries(&self->row);
    *header = -1;
    if (numbers != NULL && !(column_list_parse(NULL, numbers, &columns) && columns.count > 0 &&
                             csv_is_geometry(csv_field(&self->row, columns.at[0])))) {
        return true;
    }
    layout->is_wkt = true;
    layout->delimiter = delimiter;
    layout->columns = columns;
    layout->fields = self->row.count;
    *header = find_header_above(self, line, columns.at[0]);
    return *header < 0 || choose_under_header(self, *header, why);
}

/* A Z is often no more than a height above the sea, so it counts only in a world that needs it. */
bool csv_settle_geometries(const csv_request *request, const char *path, csv_layout *layout,
                           failure *why) {
    layout->dimensions = request->space.basis == SPACE_LIKELY ? PLANE : request->space.dimensions;
    layout->width = request->schema->points * layout->dimensions;
    if (request->schema == &box_schema) {
        return FAIL(
            why, "%s holds geometries, which are for --polygons; --boxes takes columns of numbers",
            path);
    }
    return layout->dimensions <= SPACE ||
           FAIL(why, "%s holds geometries, which cannot have %d dimensions", path,
                layout->dimensions);
}
