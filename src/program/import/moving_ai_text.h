/* The lines, words and numbers of Moving AI's files. */
#ifndef LACAS_IMPORT_MOVING_AI_TEXT_H
#define LACAS_IMPORT_MOVING_AI_TEXT_H

#include "program/support/text_file.h"

#define MOVING_AI_BLANKS " \t"

/* Sets `*line` to the next line with any text, trimmed. */
bool moving_ai_next_line(text_file *file, char **line, failure *why);

bool moving_ai_starts_with(const char *line, const char *word);

/* -1 unless the text is a whole number from 0 to the longest side. */
int64_t moving_ai_count(const char *text);

#endif
