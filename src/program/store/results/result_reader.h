/* Reads a results file as a stream of rows, in bounded memory. */
#ifndef LACAS_STORE_RESULTS_RESULT_READER_H
#define LACAS_STORE_RESULTS_RESULT_READER_H

#include "program/store/results/result_row.h"
#include "program/support/failure.h"

typedef struct result_reader result_reader;

/* `parts` is a union of the RESULT_ flags. Rows always give the lengths of their path and trace.
 * In a file without ends, a row has those that its path shows. NULL on failure. */
result_reader *result_reader_open(const char *path, uint32_t parts, failure *why);

/* Accepts NULL. */
void result_reader_close(result_reader *reader);

const result_file_info *result_reader_info(const result_reader *reader);

/* Fails, saying what to do, if the file was solved without paths. */
bool result_reader_require_paths(const result_reader *reader, failure *why);

/* The row at a position in the file, valid until the next call; NULL on failure. Reading in order
 * is fast. In a long file, a request to stop is a failure, also while it is being opened. */
const result_row *result_reader_row(result_reader *reader, int64_t position, failure *why);

/* Sets `*position` to the row of an instance, or to -1 if the file has none. */
bool result_reader_find(result_reader *reader, int64_t instance, int64_t *position, failure *why);

#endif
