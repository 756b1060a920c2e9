/* Writes users' text so that it stays text: on a terminal, in a page, and in a spreadsheet. */
#ifndef LACAS_SUPPORT_ESCAPE_H
#define LACAS_SUPPORT_ESCAPE_H

#include <stdint.h>
#include <stdio.h>

/* Writes at most `most` characters, with '?' for control characters, and returns their number. A
 * NULL stream only counts. */
size_t escape_plain(FILE *stream, const char *text, size_t most);

/* For HTML and SVG, in text or in a quoted attribute. Longer text is cut with an ellipsis. */
void escape_markup(FILE *stream, const char *text, size_t most);

/* One quoted CSV field. Text that a spreadsheet would run as a formula gets an apostrophe.
 * It takes up to twice the text's length and three more bytes, and returns their end. */
char *escape_cell(char *out, const char *text);

#endif
