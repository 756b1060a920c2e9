/* Splits the lines of a delimited file into fields. The first lines can be read more than once. */
#ifndef LACAS_IMPORT_TABLE_CSV_RECORD_H
#define LACAS_IMPORT_TABLE_CSV_RECORD_H

#include "program/support/text_file.h"

enum { PREVIEW_LINES = 256 };

/* Zero-initialise it. */
typedef struct csv_source {
    text_file file;
    buffer preview; /* the first lines, each with its terminator */
    size_t preview_starts[PREVIEW_LINES];
    int64_t preview_count;
    int64_t lines_read; /* set it to a line of the preview to go back */
} csv_source;

/* Zero-initialise it. */
typedef struct csv_record {
    buffer text;
    buffer starts; /* a size_t for each field */
    int32_t count;
    int32_t filled; /* up to the last field that is not empty */
    int64_t line;   /* where it begins; 0 after the last record */
    bool after_gap; /* a row of empty fields came just before it */
    bool commented; /* it began with '#', which is left out of the first field */
} csv_record;

/* Once its file is open. */
bool csv_source_preview(csv_source *source, failure *why);

static inline const char *csv_preview_line(const csv_source *source, int64_t index) {
    return (const char *)source->preview.data + source->preview_starts[index];
}

/* The next record that has any text. A space as delimiter means any run of blanks. */
bool csv_next(csv_source *source, char delimiter, csv_record *record, failure *why);

/* Counts the last record as one without data; see text_file_skip. */
bool csv_skip(csv_source *source, failure *why);

/* Splits one line of the preview by itself. False only when out of memory. */
bool csv_split_preview(const csv_source *source, int64_t index, char delimiter, csv_record *record);

/* Drops the fields that begin with a bracket, such as the unit in "x (m)" split at spaces. */
void csv_drop_bracketed(csv_record *record);

/* Fails with the place and the text of a field, and then `cause`. */
bool csv_bad_field(const char *path, const csv_record *record, int32_t column, const char *cause,
                   failure *why);

/* Trimmed and unquoted; "" past the last field. */
const char *csv_field(const csv_record *record, int32_t index);

void csv_record_free(csv_record *record);
void csv_source_close(csv_source *source);

#endif
