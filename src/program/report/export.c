#include "program/report/export.h"

#include "program/store/results/result_columns.h"
#include "program/store/results/result_reader.h"
#include "program/support/escape.h"
#include "program/support/option.h"
#include "program/support/output.h"

#include <inttypes.h>
#include <math.h>

/* A spreadsheet would round the fingerprint, and it tells a reader nothing. */
static bool is_exported(const result_column *scalar) {
    return scalar->offset != offsetof(result_row, fingerprint);
}

/* A value that does not exist, NaN or -1 in the file, is an empty cell. */
static void write_value(FILE *stream, const result_row *row, const result_column *scalar) {
    union {
        int64_t integer;
        double real;
        uint8_t code;
    } value;
    char scratch[OPTION_TEXT_SIZE];
    result_get(row, scalar, &value);
    if (scalar->spec.type == VALUE_BYTE) {
        const char *name = scalar->spec.code_name(value.code);
        (void)(name != NULL ? fputs(name, stream) : fprintf(stream, "%d", value.code));
    } else if (scalar->spec.type == VALUE_REAL && !isnan(value.real)) {
        (void)fputs(isinf(value.real) ? "Inf" : format_double(value.real, scratch), stream);
    } else if (scalar->spec.type == VALUE_INTEGER && value.integer >= 0) {
        (void)fprintf(stream, "%" PRId64, value.integer);
    }
}

/* A NULL row gives the header. */
static void write_row(FILE *stream, const result_row *row, bool has_names) {
    for (const result_column *scalar = scalar_columns; scalar < scalar_columns + SCALAR_COLUMNS;
         scalar++) {
        if (!is_exported(scalar)) {
            continue;
        }
        row == NULL ? (void)fputs(scalar->spec.name, stream) : write_value(stream, row, scalar);
        (void)fputc(',', stream);
        if (scalar == scalar_columns && has_names) {
            row == NULL ? (void)fputs("name", stream) : escape_cell(stream, row->name);
            (void)fputc(',', stream);
        }
    }
    (void)(row == NULL ? fputs("path_length\n", stream)
                       : fprintf(stream, "%" PRId64 "\n", row->result.path_length));
}

static bool write_rows(FILE *stream, result_reader *reader, failure *why) {
    const result_file_info *info = result_reader_info(reader);
    write_row(stream, NULL, info->has_names);
    for (int64_t i = 0; i < info->row_count && !ferror(stream); i++) {
        const result_row *row = result_reader_row(reader, i, why);
        if (row == NULL) {
            return false;
        }
        write_row(stream, row, info->has_names);
    }
    return true;
}

bool export_write(const char *path, const export_settings *settings, failure *why) {
    result_reader *reader = result_reader_open(path, RESULT_NAMES, why);
    if (reader == NULL) {
        return false;
    }
    const char *const inputs[] = {
        path, attributes_get(&result_reader_info(reader)->attributes, "input_path")};
    output_file file = {0};
    const bool ok = settings->output == NULL
                        ? write_rows(stdout, reader, why)
                        : output_check(settings->output, settings->force, inputs, 2, why) &&
                              output_begin_text(&file, settings->output, why) &&
                              write_rows(file.stream, reader, why) && output_publish(&file, why);
    output_end(&file);
    result_reader_close(reader);
    return ok;
}
