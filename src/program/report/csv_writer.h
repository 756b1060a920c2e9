/* Writes CSV quickly. A row is given its room first, and then each cell takes a position in it and
 * returns the next. */
#ifndef LACAS_REPORT_CSV_WRITER_H
#define LACAS_REPORT_CSV_WRITER_H

#include "solver/base/buffer.h"

#include <stdio.h>

/* Start with {.stream = stream}. Errors in writing stay in the stream. */
typedef struct csv_writer {
    FILE *stream;
    buffer text;
    bool is_name_last;                  /* for the table's own use */
    const struct matrix_labels *matrix; /* likewise; NULL unless the rows are those of one */
    const double *user_points; /* the row's path as it was before projecting; may be NULL */
} csv_writer;

/* Room for so many cells, whose texts have `text_size` bytes in all. NULL when out of memory. */
char *csv_begin_row(csv_writer *csv, int32_t cells, size_t text_size);
void csv_end_row(csv_writer *csv, char *end);

/* In place of that, for a row that the next csv_begin_row continues. */
void csv_pause_row(csv_writer *csv, const char *end);

/* A value that does not exist, NaN or a negative index, is an empty cell. */
char *csv_index(char *at, int64_t value);
char *csv_real(char *at, double value);

/* One of the program's own short words. */
char *csv_word(char *at, const char *word);

/* A user's text, which stays text in a spreadsheet. NULL is an empty cell. */
char *csv_text(char *at, const char *text);

/* Writes what is waiting, and frees the memory. */
void csv_finish(csv_writer *csv);

#endif
