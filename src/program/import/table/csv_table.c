#include "program/import/table/csv_table.h"

#include "lacas.h"
#include "program/support/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* A value such as 1.234, which waits until the file has shown its decimal mark. */
typedef struct open_value {
    int64_t position;
    double with_comma;
} open_value;

typedef struct table_reader {
    csv_table *table;
    const csv_schema *schema;
    csv_source source;
    csv_record row;
    decimal_mark decimal;
    int64_t decimal_line; /* where the file showed it; 0 if it was given */
    buffer open_values;
    bool open_points, open_commas;
    failure first_doubt;
} table_reader;

static bool bad_value(const table_reader *self, int32_t column, const char *cause, failure *why) {
    return FAIL_AT(why, self->table->path, self->row.line, "column %d: '%s%.60s' %s", column + 1,
                   column == 0 && self->row.commented ? "#" : "", csv_field(&self->row, column),
                   cause);
}

static bool note_doubt(table_reader *self, int32_t column, double with_comma, failure *why) {
    const open_value doubt = {(int64_t)(self->table->values.size / sizeof(double)), with_comma};
    if (self->open_values.size == 0) {
        (void)bad_value(self, column,
                        "may be a fraction or have a thousands separator; say which with --decimal "
                        "point or --decimal comma",
                        &self->first_doubt);
    }
    *(strchr(csv_field(&self->row, column), '.') != NULL ? &self->open_points
                                                         : &self->open_commas) = true;
    return buffer_append(&self->open_values, &doubt, sizeof doubt) || FAIL_MEMORY(why);
}

static bool read_value(table_reader *self, int32_t column, failure *why) {
    const number_readings number = number_read(csv_field(&self->row, column));
    if ((isnan(number.with_point) && isnan(number.with_comma)) ||
        (column == 0 && self->row.commented)) {
        return bad_value(self, column, "is not a finite number", why);
    }
    if (self->decimal == DECIMAL_AUTO && isnan(number.with_point) != isnan(number.with_comma)) {
        self->decimal = isnan(number.with_comma) ? DECIMAL_POINT : DECIMAL_COMMA;
        self->decimal_line = self->row.line;
    }
    const double value = self->decimal == DECIMAL_COMMA ? number.with_comma : number.with_point;
    if (isnan(value)) {
        return bad_value(self, column,
                         self->decimal_line > 0
                             ? "has another decimal mark than the numbers before it"
                             : "does not have the mark that --decimal gives",
                         why);
    }
    return (self->decimal != DECIMAL_AUTO || value == number.with_comma ||
            note_doubt(self, column, number.with_comma, why)) &&
           (buffer_append(&self->table->values, &value, sizeof value) || FAIL_MEMORY(why));
}

/* Where nothing shows the mark, the delimiter does: points go with all but semicolons. */
static bool settle_doubts(const table_reader *self, failure *why) {
    const bool semicolons = self->table->layout.delimiter == ';';
    if (self->decimal == DECIMAL_AUTO && (semicolons ? self->open_points : self->open_commas)) {
        return FAIL(why, "%s", self->first_doubt.message);
    }
    const open_value *doubts = self->open_values.data;
    const bool commas =
        self->decimal == DECIMAL_COMMA || (self->decimal == DECIMAL_AUTO && semicolons);
    for (size_t i = 0; commas && i < self->open_values.size / sizeof *doubts; i++) {
        ((double *)self->table->values.data)[doubts[i].position] = doubts[i].with_comma;
    }
    return true;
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
        is_row &= layout->columns.at[i] != 0 &&
                  number_is_readable(csv_field(&self->row, layout->columns.at[i]));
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
    return self->table->rows < LACAS_MAX_POINTS ||
           FAIL_AT(why, self->table->path, row->line, "more than %d rows", LACAS_MAX_POINTS);
}

/* A spreadsheet's closing row: labelled so, and with the sum of the rows above it. */
static bool check_not_total(const table_reader *self, failure *why) {
    const csv_table *table = self->table;
    const double *values = table->values.data;
    if (table->rows < 2 || values == NULL || strcasecmp(csv_field(&self->row, 0), "total") != 0) {
        return true;
    }
    bool sums = true;
    for (int32_t column = 0; column < table->layout.columns.count; column++) {
        double sum = 0;
        for (int64_t row = 0; row < table->rows; row++) {
            sum += values[row * table->layout.columns.count + column];
        }
        sums &= fabs(values[table->rows * table->layout.columns.count + column] - sum) <=
                1e-3 * fabs(sum);
    }
    return !sums || FAIL_AT(why, table->path, self->row.line, "this is a row of totals; remove it");
}

static bool read_row(table_reader *self, failure *why) {
    csv_table *table = self->table;
    const csv_layout *layout = &table->layout;
    bool ok = check_field_count(self, why);
    table->gap_line = table->gap_line == 0 && table->rows > 0 && self->row.after_gap
                          ? self->row.line
                          : table->gap_line;
    for (int32_t i = 0; ok && i < layout->columns.count; i++) {
        ok = read_value(self, layout->columns.at[i], why);
    }
    const double id = number_read(csv_field(&self->row, layout->id_column)).with_point;
    const char *mark = layout->name_column == 0 && self->row.commented ? "#" : "";
    ok = ok && check_not_total(self, why) &&
         (!self->row.commented || layout->name_column == 0 ||
          bad_value(self, 0, "may begin a row or a comment; quote it, or remove the line", why));
    table->rows += ok;
    return ok && ((buffer_append(&table->lines, &self->row.line, sizeof(int64_t)) &&
                   (layout->id_column == NO_COLUMN || buffer_append(&table->ids, &id, sizeof id)) &&
                   (layout->name_column == NO_COLUMN ||
                    (buffer_print(&table->names, "%s%s", mark,
                                  csv_field(&self->row, layout->name_column)) &&
                     buffer_append(&table->names, "", 1)))) ||
                  FAIL_MEMORY(why));
}

static bool read_rows(table_reader *self, failure *why) {
    const csv_table *table = self->table;
    self->source.lines_read = table->layout.data_line;
    bool ok = true;
    while (ok && (ok = csv_next(&self->source, table->layout.delimiter, &self->row, why)) &&
           self->row.line > 0) {
        ok = is_comment(self) ? csv_skip(&self->source, why) : read_row(self, why);
    }
    if (ok && table->layout.id_is_guessed && !csv_table_ids_count_from(table, 0) &&
        !csv_table_ids_count_from(table, 1)) {
        return FAIL_AT(why, table->path, *(const int64_t *)table->lines.data,
                       "the rows have a column too many, and the first does not count them; number "
                       "the right ones with --%s",
                       self->schema->flag);
    }
    return ok && settle_doubts(self, why);
}

bool csv_table_read(csv_table *table, const char *path, const csv_schema *schema,
                    const char *columns, const csv_dialect *dialect, failure *why) {
    table_reader self = {table, schema, .decimal = dialect->decimal};
    bool ok = csv_source_open(&self.source, path, why);
    table->path = self.source.file.path;
    ok = ok &&
         csv_find_layout(&self.source, schema, columns, dialect->header, &table->layout, why) &&
         read_rows(&self, why);
    csv_source_close(&self.source);
    csv_record_free(&self.row);
    buffer_free(&self.open_values);
    return ok;
}

bool csv_table_ids_count_from(const csv_table *table, double first) {
    const double *ids = table->ids.data;
    for (size_t i = 0; i < table->ids.size / sizeof *ids; i++) {
        if (ids[i] != first + (double)i) {
            return false;
        }
    }
    return true;
}

void csv_table_free(csv_table *table) {
    buffer_free(&table->values);
    buffer_free(&table->lines);
    buffer_free(&table->ids);
    buffer_free(&table->names);
}
