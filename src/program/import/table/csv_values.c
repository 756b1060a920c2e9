#include "program/import/table/csv_values.h"

#include <math.h>
#include <string.h>

/* A value such as 1.234, which waits until the file has shown its decimal mark. */
typedef struct open_value {
    int64_t position;
    double with_comma;
} open_value;

static bool note_doubt(csv_values *self, const csv_record *row, int32_t column, double with_comma) {
    const open_value doubt = {(int64_t)(self->numbers->size / sizeof(double)), with_comma};
    if (self->open_values.size == 0) {
        (void)csv_bad_field(
            self->path, row, column,
            "may be a fraction or have a thousands separator; say which with --decimal "
            "point or --decimal comma",
            &self->first_doubt);
    }
    *(strchr(csv_field(row, column), '.') != NULL ? &self->open_points : &self->open_commas) = true;
    return buffer_append(&self->open_values, &doubt, sizeof doubt);
}

bool csv_values_add(csv_values *self, const csv_record *row, int32_t column, const char *advice,
                    failure *why) {
    const number_readings number =
        number_read(column == 0 && row->commented ? "" : csv_field(row, column));
    if (isnan(number.with_point) && isnan(number.with_comma) && !self->may_be_text) {
        (void)csv_bad_field(self->path, row, column, "is not a finite number", why);
        return FAIL(why, "%s%s", why->message, advice);
    }
    if (self->decimal == DECIMAL_AUTO && isnan(number.with_point) != isnan(number.with_comma)) {
        self->decimal = isnan(number.with_comma) ? DECIMAL_POINT : DECIMAL_COMMA;
        self->decimal_line = row->line;
    }
    const double value = self->decimal == DECIMAL_COMMA ? number.with_comma : number.with_point;
    if (isnan(value) && !self->may_be_text) {
        return csv_bad_field(self->path, row, column,
                             self->decimal_line > 0
                                 ? "has another decimal mark than the numbers before it"
                                 : "does not have the mark that --decimal gives",
                             why);
    }
    const bool is_open =
        self->decimal == DECIMAL_AUTO && !isnan(value) && value != number.with_comma;
    return ((!is_open || note_doubt(self, row, column, number.with_comma)) &&
            buffer_append(self->numbers, &value, sizeof value)) ||
           FAIL_MEMORY(why);
}

/* Where nothing shows the mark, the delimiter does: points go with all but semicolons. */
bool csv_values_settle(csv_values *self, char delimiter, failure *why) {
    const bool semicolons = delimiter == ';';
    const bool unsettled =
        self->decimal == DECIMAL_AUTO && (semicolons ? self->open_points : self->open_commas);
    if (unsettled && !self->may_be_text) {
        return FAIL(why, "%s", self->first_doubt.message);
    }
    const open_value *doubts = self->open_values.data;
    const bool commas =
        self->decimal == DECIMAL_COMMA || (self->decimal == DECIMAL_AUTO && semicolons);
    for (size_t i = 0; (commas || unsettled) && i < self->open_values.size / sizeof *doubts; i++) {
        ((double *)self->numbers->data)[doubts[i].position] =
            unsettled ? NAN : doubts[i].with_comma;
    }
    return true;
}

void csv_values_free(csv_values *self) {
    buffer_free(&self->open_values);
}
