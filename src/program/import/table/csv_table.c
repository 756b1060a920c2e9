#include "program/import/table/csv_table.h"

#include "lacas.h"
#include "program/import/table/csv_geometry.h"
#include "program/import/table/csv_shapes.h"
#include "program/import/table/csv_values.h"
#include "program/import/table/layer_rows.h"
#include "program/support/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct table_reader {
    csv_table *table;
    const csv_request *request;
    csv_source source;
    layer_file file;
    csv_record row;
    csv_values values;
    csv_shapes shapes;
    summary_rows summaries;
    bool has_ends; /* the values are indices or ids */
} table_reader;

static const char *hash_mark(const table_reader *self, int32_t column) {
    return column == 0 && self->row.commented ? "#" : "";
}

static bool is_value(const table_reader *self, int32_t column) {
    if (self->table->layout.is_wkt) {
        return column > 0 && csv_is_geometry(csv_field(&self->row, column));
    }
    char text[TITLE_SIZE];
    (void)snprintf(text, sizeof text, "%s%s", hash_mark(self, column),
                   csv_field(&self->row, column));
    return csv_request_accepts(self->request, column == 0 ? text : csv_field(&self->row, column));
}

/* A name such as "#3", or a spreadsheet's "#N/A", also begins like a comment. */
static bool is_comment(const table_reader *self) {
    const csv_layout *layout = &self->table->layout;
    const char *first = csv_field(&self->row, 0);
    if (!self->row.commented ||
        (layout->delimiter == ' ' ? self->row.filled : self->row.count) != layout->fields) {
        return self->row.commented;
    }
    bool is_row = true;
    for (int32_t i = 0; i < layout->columns.count; i++) {
        is_row &= is_value(self, layout->columns.at[i]);
    }
    return !is_row && strcmp(first, "N/A") != 0 && first[0] != '#' &&
           !(isupper((unsigned char)first[0]) && strpbrk(first, "!?") != NULL &&
             strchr(first, ' ') == NULL);
}

static bool check_field_count(const table_reader *self, failure *why) {
    const csv_layout *layout = &self->table->layout;
    const csv_record *row = &self->row;
    const int32_t count =
        layout->delimiter == ' ' || row->count > layout->fields ? row->filled : row->count;
    if (count > layout->fields ||
        (count < layout->fields && row->count < layout->fields + (layout->delimiter == ' '))) {
        return FAIL_AT(why, self->table->path, row->line,
                       "column %d: the line has %d column%s, and the first has %d",
                       (count < layout->fields ? count : layout->fields) + 1, count, plural(count),
                       layout->fields);
    }
    return true;
}

static bool first_column_is_chosen(const csv_layout *layout) {
    return layout->kept_count > 0 && layout->kept[0].role == ROLE_CHOSEN &&
           layout->kept[0].column == 0;
}

/* Whether a '#' at the start of a row is known to be part of a text. */
static bool first_column_is_text(const table_reader *self) {
    const csv_layout *layout = &self->table->layout;
    return layout->name_column == 0 ||
           (self->values.may_be_text && column_list_has(&layout->columns, 0)) ||
           first_column_is_chosen(layout);
}

static bool keep_text(const table_reader *self, int32_t column, text_list *list) {
    return text_list_add(list, hash_mark(self, column), csv_field(&self->row, column));
}

static void add_height(csv_table *table, double height) {
    table->lowest = fmin(table->lowest, height);
    table->highest = fmax(table->highest, height);
}

/* A height may have its unit after it. */
static double read_height(const char *text) {
    const double height = number_likely(text);
    return isnan(height) && strpbrk(text, "0123456789") != NULL ? strtod(text, NULL) : height;
}

/* Records all but the values. The texts of a row go to its first item. False when out of memory. */
static bool add_item(const table_reader *self, bool is_first) {
    csv_table *table = self->table;
    const csv_layout *layout = &table->layout;
    if (layout->id_column != NO_COLUMN) {
        const double id = number_read(csv_field(&self->row, layout->id_column)).with_point;
        table->has_numeric_id |= !isnan(id);
        table->ids_count_from[0] &= id == (double)table->rows;
        table->ids_count_from[1] &= id == (double)table->rows + 1;
    }
    for (int32_t i = 0; i < layout->heights.count; i++) {
        add_height(table, read_height(csv_field(&self->row, layout->heights.at[i])));
    }
    bool ok = buffer_append(&table->lines, &self->row.line, sizeof(int64_t));
    for (int32_t i = 0; ok && i < layout->kept_count; i++) {
        ok = is_first ? keep_text(self, layout->kept[i].column, &table->kept[i])
                      : text_list_add(&table->kept[i], "", "");
    }
    for (int32_t i = 0; ok && self->has_ends && i < layout->columns.count; i++) {
        ok = keep_text(self, layout->columns.at[i], &table->ends);
    }
    table->rows++;
    return ok;
}

/* For a value that is no number. Nobody asked for a z that the header alone brought in. */
static const char *advice_for(const table_reader *self, int32_t value) {
    if (self->has_ends) {
        return "; for the points' ids, use --by-id or --id-column";
    }
    return value == PLANE && self->table->layout.width == SPACE &&
                   self->request->space.basis == SPACE_OPEN
               ? "; for the plane, use --dimensions 2"
               : "";
}

static bool read_numbers(table_reader *self, failure *why) {
    const csv_layout *layout = &self->table->layout;
    bool ok = summary_rows_see(&self->summaries, layout, &self->row) || FAIL_MEMORY(why);
    for (int32_t i = 0; ok && i < layout->columns.count; i++) {
        ok = csv_values_add(&self->values, &self->row, layout->columns.at[i], advice_for(self, i),
                            why);
    }
    return ok;
}

static bool read_shapes(table_reader *self, failure *why) {
    csv_table *table = self->table;
    const csv_layout *layout = &table->layout;
    if (!csv_shapes_read(&self->shapes, self->request->schema, layout, &self->row, &table->values,
                         why)) {
        return FAIL_AT(why, table->path, self->row.line, "%s", why->message);
    }
    return self->shapes.row.parts.size > 0 || csv_skip(&self->source, why);
}

/* Completes the items whose values the row has added. */
static bool add_items(table_reader *self, failure *why) {
    csv_table *table = self->table;
    const int64_t first = table->rows;
    const int64_t end = (int64_t)(table->values.size / sizeof(double)) / table->layout.width;
    if (table->split_line == 0 && end > first + 1) {
        table->split_line = self->row.line;
    }
    bool ok = true;
    while (ok && table->rows < end) {
        ok = add_item(self, table->rows == first) || FAIL_MEMORY(why);
    }
    return ok && (end <= LACAS_MAX_POINTS ||
                  FAIL_AT(why, table->path, self->row.line, "more than %d rows", LACAS_MAX_POINTS));
}

static bool read_row(table_reader *self, failure *why) {
    csv_table *table = self->table;
    const csv_layout *layout = &table->layout;
    if (table->gap_line == 0 && table->rows > 0 && self->row.after_gap) {
        table->gap_line = self->row.line;
    }
    return check_field_count(self, why) &&
           (layout->is_wkt ? read_shapes : read_numbers)(self, why) &&
           (!self->row.commented || first_column_is_text(self) ||
            csv_bad_field(table->path, &self->row, 0,
                          "may begin a row or a comment; quote it, or remove the line", why)) &&
           add_items(self, why);
}

static bool check_guessed_id(const table_reader *self, failure *why) {
    const csv_table *table = self->table;
    const csv_schema *schema = self->request->schema;
    const csv_layout *layout = &table->layout;
    if (!layout->id_is_guessed || table->rows == 0 || table->split_line > 0 ||
        table->ids_count_from[0] || table->ids_count_from[1] || first_column_is_chosen(layout)) {
        return true;
    }
    complain_at(why, table->path, csv_table_line(table, 0),
                "the rows have a column too many, and the first does not count them; number "
                "the right ones with --%s",
                schema->flag);
    if (schema->text_flag != NULL) {
        failure_set(why, "%s, or the extra one with --%s", why->message, schema->text_flag);
    }
    return self->request->space.basis == SPACE_OPEN && schema->points == 1 &&
           FAIL(why, "%s; if all are coordinates, use --dimensions %d", why->message,
                layout->fields);
}

static bool check_summaries(const table_reader *self, failure *why) {
    csv_table *table = self->table;
    table->summary = self->request->dialect.keep_totals
                         ? (summary_verdict){-1}
                         : summary_rows_judge(&self->summaries, table->values.data,
                                              table->layout.width, self->has_ends);
    return table->summary.row < 0 || !table->summary.is_certain ||
           FAIL_AT(why, table->path, csv_table_line(table, table->summary.row),
                   "this is a row of %s; remove it, or use --keep-totals if it is data",
                   table->summary.contents);
}

static bool convert_texts(csv_table *table, const char *encoding, failure *why) {
    bool ok = text_list_convert(&table->ends, encoding, table->path, why);
    for (int32_t i = 0; ok && i < table->layout.kept_count; i++) {
        ok = table->layout.kept[i].role == ROLE_UNKNOWN ||
             text_list_convert(&table->kept[i], encoding, table->path, why);
    }
    return ok;
}

static bool read_rows(table_reader *self, failure *why) {
    csv_table *table = self->table;
    const csv_request *request = self->request;
    self->has_ends = !table->layout.is_wkt && table->layout.width == request->schema->index_width;
    self->values = (csv_values){table->path, &table->values, request->dialect.decimal,
                                .may_be_text = self->has_ends && request->id_list_count > 0};
    self->source.lines_read = table->layout.data_line;
    bool ok = true;
    while (ok && (ok = csv_next(&self->source, table->layout.delimiter, &self->row, why)) &&
           self->row.line > 0) {
        ok = is_comment(self) ? csv_skip(&self->source, why) : read_row(self, why);
    }
    return ok && csv_values_settle(&self->values, table->layout.delimiter, why) &&
           check_summaries(self, why) && check_guessed_id(self, why);
}

static bool read_features(table_reader *self, failure *why) {
    csv_table *table = self->table;
    const layer *features = self->file.features;
    bool ok = layer_rows_find_layout(&self->file, self->request, &table->layout, why);
    while (ok && (ok = layer_rows_next(&self->file, &table->layout, &self->row, why)) &&
           self->row.line > 0) {
        ok = (csv_shapes_read_feature(&self->shapes, self->request->schema, &table->layout,
                                      features, &table->values, why) ||
              FAIL_AT(why, table->path, self->row.line, "%s", why->message)) &&
             add_items(self, why);
        table->bare_features += self->shapes.row.parts.size == 0;
    }
    return ok;
}

bool csv_table_read(csv_table *table, const csv_request *request, failure *why) {
    table_reader self = {table, request, .shapes = {.losses = NO_SHAPE_LOSSES, &table->stated}};
    const char *encoding = request->dialect.encoding;
    *table = (csv_table){
        .ids_count_from = {true, true}, .lowest = INFINITY, .highest = -INFINITY, .summary = {-1}};
    bool ok = layer_file_open(&self.file, &self.source, request->input.path, NULL, encoding,
                              &table->stated, why);
    table->path = self.file.path;
    ok =
        ok &&
        (self.file.features != NULL ? read_features(&self, why)
                                    : csv_find_layout(&self.source, request, &table->layout, why) &&
                                          read_rows(&self, why)) &&
        (encoding == NULL || convert_texts(table, encoding, why));
    table->lowest = fmin(table->lowest, self.shapes.losses.lowest);
    table->highest = fmax(table->highest, self.shapes.losses.highest);
    table->stated.has_degree_names = table->layout.is_in_degrees;
    table->is_in_degrees =
        table->layout.is_in_degrees ||
        (table->stated.source == SYSTEM_MENTIONED && strcmp(table->stated.text, WGS84) == 0);
    layer_file_close(&self.file);
    csv_source_close(&self.source);
    csv_record_free(&self.row);
    csv_shapes_free(&self.shapes);
    summary_rows_free(&self.summaries);
    csv_values_free(&self.values);
    return ok;
}

void csv_table_flatten(csv_table *table) {
    double *values = table->values.data;
    const int64_t count = table->rows * table->layout.width / SPACE;
    for (int64_t i = 0; i < count; i++) {
        add_height(table, values[SPACE * i + PLANE]);
        memmove(values + PLANE * i, values + SPACE * i, PLANE * sizeof *values);
    }
    table->values.size = (size_t)count * PLANE * sizeof *values;
    table->layout.width = table->layout.width / SPACE * PLANE;
    table->layout.dimensions = PLANE;
}

void csv_table_free(csv_table *table) {
    buffer_free(&table->values);
    buffer_free(&table->lines);
    free(table->stated.text);
    text_list_free(&table->ends);
    for (int32_t i = 0; i < MOST_KEPT; i++) {
        text_list_free(&table->kept[i]);
    }
}
