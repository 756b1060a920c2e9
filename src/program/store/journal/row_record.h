/* A result row as the words of a frame's payload. */
#ifndef LACAS_STORE_JOURNAL_ROW_RECORD_H
#define LACAS_STORE_JOURNAL_ROW_RECORD_H

#include "program/store/results/result_row.h"

/* A stored journal holds no labels, since the input that it is continued with has them. The
 * nameless one of a merge does. */
typedef enum record_form { RECORD_PLAIN, RECORD_LABELLED } record_form;

/* False when out of memory. */
bool row_record_encode(record_form form, const result_row *row, buffer *payload);

/* Reads the row at `*cursor` of a payload, which it points into, and moves the cursor on. */
bool row_record_decode(record_form form, const buffer *payload, size_t *cursor, result_row *row);

#endif
