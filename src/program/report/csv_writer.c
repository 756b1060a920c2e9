#include "program/report/csv_writer.h"

#include "program/support/decimal.h"
#include "program/support/escape.h"

#include <math.h>
#include <string.h>

enum { WAITING_BYTES = 64 << 10, CELL_ROOM = DECIMAL_ROOM + 1 };

char *csv_begin_row(csv_writer *csv, int32_t cells, size_t text_size) {
    return buffer_extend(&csv->text, 1, (size_t)cells * CELL_ROOM + 2 * text_size);
}

static void flush(csv_writer *csv) {
    if (csv->text.size > 0) {
        (void)fwrite(csv->text.data, 1, csv->text.size, csv->stream);
    }
    csv->text.size = 0;
}

void csv_pause_row(csv_writer *csv, const char *end) {
    csv->text.size = (size_t)(end - (char *)csv->text.data);
    if (csv->text.size >= WAITING_BYTES) {
        flush(csv);
    }
}

void csv_end_row(csv_writer *csv, char *end) {
    end[-1] = '\n';
    csv_pause_row(csv, end);
}

static char *end_cell(char *at) {
    *at = ',';
    return at + 1;
}

char *csv_index(char *at, int64_t value) {
    return end_cell(value >= 0 ? decimal_whole(at, (uint64_t)value) : at);
}

char *csv_real(char *at, double value) {
    return isinf(value) ? csv_word(at, "Inf")
                        : end_cell(isnan(value) ? at : decimal_real(at, value));
}

char *csv_word(char *at, const char *word) {
    return end_cell(stpcpy(at, word));
}

char *csv_text(char *at, const char *text) {
    return end_cell(text != NULL ? escape_cell(at, text) : at);
}

void csv_finish(csv_writer *csv) {
    flush(csv);
    buffer_free(&csv->text);
}
