#include "program/import/table/csv_record.h"

#include "program/support/text.h"

#include <string.h>

typedef enum split_state {
    SPLIT_DONE,
    SPLIT_IN_QUOTES,
    SPLIT_STRAY_QUOTE,
    SPLIT_NO_MEMORY
} split_state;

bool csv_source_preview(csv_source *source, failure *why) {
    bool ok = true;
    char *line = NULL;
    while (ok && source->preview_count < PREVIEW_LINES && source->preview.size < LONGEST_LINE &&
           (ok = text_file_next(&source->file, &line, why)) && line != NULL) {
        source->preview_starts[source->preview_count++] = source->preview.size;
        ok = buffer_append(&source->preview, line, strlen(line) + 1) || FAIL_MEMORY(why);
    }
    return ok;
}

static bool next_line(csv_source *source, const char **line, failure *why) {
    if (source->lines_read++ < source->preview_count) {
        *line = csv_preview_line(source, source->lines_read - 1);
        return true;
    }
    char *read = NULL;
    const bool ok = text_file_next(&source->file, &read, why);
    *line = read;
    return ok;
}

bool csv_skip(csv_source *source, failure *why) {
    return source->lines_read <= source->preview_count || text_file_skip(&source->file, why);
}

static const char *skip_blanks(const char *text, char delimiter) {
    while (*text == ' ' || (*text == '\t' && delimiter != '\t') ||
           strncmp(text, "\xc2\xa0", 2) == 0) {
        text += *text == '\xc2' ? 2 : 1;
    }
    return text;
}

static bool end_field(csv_record *record) {
    const size_t start = ((const size_t *)record->starts.data)[record->count];
    if (!buffer_append(&record->text, "", 1)) {
        return false;
    }
    const char *trimmed = text_trim((char *)record->text.data + start);
    ((size_t *)record->starts.data)[record->count++] =
        (size_t)(trimmed - (const char *)record->text.data);
    record->filled = *trimmed != '\0' ? record->count : record->filled;
    return true;
}

/* Copies quoted text, and moves `*line` past the closing quote if there is one. */
static split_state copy_quoted(csv_record *record, const char **line) {
    for (const char *quote = strchr(*line, '"'); quote != NULL; quote = strchr(*line, '"')) {
        const bool doubled = quote[1] == '"';
        if (!buffer_append(&record->text, *line, (size_t)(quote - *line) + doubled)) {
            return SPLIT_NO_MEMORY;
        }
        *line = quote + 1 + doubled;
        if (!doubled) {
            return SPLIT_DONE;
        }
    }
    return buffer_print(&record->text, "%s\n", *line) ? SPLIT_IN_QUOTES : SPLIT_NO_MEMORY;
}

/* Adds a line's fields. With `quoted`, it continues the field of the line before. */
static split_state split(csv_record *record, const char *line, char delimiter, bool quoted) {
    const char stops[] = {delimiter, delimiter == ' ' ? '\t' : '\0', '\0'};
    for (;; quoted = false) {
        if (!quoted) {
            line = skip_blanks(line, delimiter);
            quoted = *line == '"';
            line += quoted;
            if (!buffer_append(&record->starts, &record->text.size, sizeof(size_t))) {
                return SPLIT_NO_MEMORY;
            }
        }
        const split_state state = quoted ? copy_quoted(record, &line) : SPLIT_DONE;
        if (state != SPLIT_DONE) {
            return state;
        }
        const size_t length = strcspn(line, stops);
        if (quoted && skip_blanks(line, delimiter) < line + length) {
            return SPLIT_STRAY_QUOTE;
        }
        if (!buffer_append(&record->text, line, length) || !end_field(record)) {
            return SPLIT_NO_MEMORY;
        }
        if (line[length] == '\0') {
            return SPLIT_DONE;
        }
        line += length + 1;
    }
}

static split_state begin(csv_record *record, const char *line, int64_t number, char delimiter) {
    record->text.size = record->starts.size = 0;
    record->count = record->filled = 0;
    record->line = number;
    record->commented = *skip_blanks(line, delimiter) == '#';
    return split(record, record->commented ? skip_blanks(line, delimiter) + 1 : line, delimiter,
                 false);
}

bool csv_split_preview(const csv_source *source, int64_t index, char delimiter,
                       csv_record *record) {
    return begin(record, csv_preview_line(source, index), index + 1, delimiter) != SPLIT_NO_MEMORY;
}

/* Reads on while a quoted field is open. */
static bool finish(csv_source *source, char delimiter, csv_record *record, split_state state,
                   failure *why) {
    while (state == SPLIT_IN_QUOTES && !record->commented && record->text.size < LONGEST_LINE) {
        const char *line = NULL;
        if (!next_line(source, &line, why)) {
            return false;
        }
        if (line == NULL) {
            break;
        }
        state = split(record, line, delimiter, true);
        if (*skip_blanks(line, ' ') == '\0' && !csv_skip(source, why)) {
            return false;
        }
    }
    if (state == SPLIT_NO_MEMORY) {
        return FAIL_MEMORY(why);
    }
    return state == SPLIT_DONE || record->commented ||
           FAIL_AT(why, source->file.path, record->line, "column %d: %s", record->count + 1,
                   state == SPLIT_IN_QUOTES ? "the quote is never closed"
                                            : "text follows the closing quote");
}

bool csv_next(csv_source *source, char delimiter, csv_record *record, failure *why) {
    record->after_gap = false;
    do {
        const char *line = NULL;
        record->line = 0;
        if (!next_line(source, &line, why)) {
            return false;
        }
        if (line == NULL) {
            return true;
        }
        /* Rows of delimiters alone can come in millions, and are not worth splitting. */
        const bool is_bare = line[strspn(line, (const char[]){delimiter, '\0'})] == '\0';
        /* pandas quotes the empty field of a table with one column. */
        const bool has_fields = line[0] == '"' || (line[0] == delimiter && delimiter != ' ');
        if (!finish(source, delimiter, record,
                    begin(record, is_bare ? "" : line, source->lines_read, delimiter), why) ||
            (record->filled == 0 && !csv_skip(source, why))) {
            return false;
        }
        record->after_gap |= record->filled == 0 && (record->count > 1 || has_fields);
    } while (record->filled == 0);
    return true;
}

const char *csv_field(const csv_record *record, int32_t index) {
    return index >= 0 && index < record->count
               ? (const char *)record->text.data + ((const size_t *)record->starts.data)[index]
               : "";
}

bool csv_bad_field(const char *path, const csv_record *record, int32_t column, const char *cause,
                   failure *why) {
    return FAIL_AT(why, path, record->line, "column %d: '%s%.60s' %s", column + 1,
                   column == 0 && record->commented ? "#" : "", csv_field(record, column), cause);
}

void csv_drop_bracketed(csv_record *record) {
    size_t *starts = record->starts.data;
    int32_t kept = 0;
    for (int32_t i = 0; i < record->filled; i++) {
        const char first = csv_field(record, i)[0];
        starts[kept] = starts[i];
        kept += first != '(' && first != '[';
    }
    record->count = record->filled = kept;
}

void csv_record_free(csv_record *record) {
    buffer_free(&record->text);
    buffer_free(&record->starts);
}

void csv_source_close(csv_source *source) {
    text_file_close(&source->file);
    buffer_free(&source->preview);
}
