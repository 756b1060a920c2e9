#include "program/import/table/csv_detector.h"

#include <stdio.h>

const csv_record *detector_split(detector *self, int64_t line, char delimiter, csv_record *record) {
    self->out_of_memory |= !csv_split_preview(self->source, line, delimiter, record);
    if (delimiter == ' ' && record == &self->head) {
        csv_drop_bracketed(record);
    }
    return record;
}

int32_t detector_count_values(const detector *self, const csv_record *record) {
    int32_t count = 0;
    for (int32_t i = 0; i < record->filled; i++) {
        count += csv_request_accepts(self->request, csv_field(record, i));
    }
    return count;
}

int64_t detector_next_content(detector *self, int64_t line) {
    const char delimiter = self->layout->delimiter;
    while (
        line < self->source->preview_count &&
        (detector_split(self, line, delimiter, &self->row)->filled == 0 || self->row.commented)) {
        line++;
    }
    return line;
}

char detector_guess_delimiter(detector *self) {
    char best = ',';
    int64_t best_score = 0;
    for (const char *delimiter = DELIMITERS; *delimiter != '\0'; delimiter++) {
        int64_t score = 0;
        for (int64_t line = 0; line < self->source->preview_count; line++) {
            const csv_record *row = detector_split(self, line, *delimiter, &self->row);
            const int32_t numbers = row->commented ? 0 : detector_count_values(self, row);
            score += numbers < 2 ? 0 : numbers == row->filled ? 3 : 2;
        }
        if (score > best_score) {
            best = *delimiter;
            best_score = score;
        }
    }
    return best;
}

const char *detector_usual_names(const detector *self) {
    const csv_schema *schema = self->schema;
    return self->space.dimensions == PLANE                              ? schema->spellings[0]
           : self->space.dimensions == SPACE || schema == &query_schema ? schema->space_names
           : schema->points == 1                                        ? "q1 q2 q3 q4 ..."
                                 : "min1 min2 ... max1 max2 ...";
}

const char *detector_title(const detector *self, int32_t column) {
    return self->has_header ? csv_field(&self->head, column - self->shift) : "";
}

void detector_describe(const detector *self, int32_t column, char shown[TITLE_SIZE]) {
    const char *title = detector_title(self, column);
    (void)(title[0] != '\0' ? snprintf(shown, TITLE_SIZE, "column '%.60s'", title)
                            : snprintf(shown, TITLE_SIZE, "column %d", column + 1));
}
