#include "program/import/moving_ai_text.h"

#include "lacas.h"
#include "program/support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool moving_ai_next_line(text_file *file, char **line, failure *why) {
    do {
        if (!text_file_next(file, line, why)) {
            return false;
        }
        *line = *line != NULL ? text_trim(*line) : NULL;
        if (*line == NULL || **line != '\0') {
            return true;
        }
    } while (text_file_skip(file, why));
    return false;
}

bool moving_ai_starts_with(const char *line, const char *word) {
    return strcspn(line, MOVING_AI_BLANKS) == strlen(word) &&
           strncasecmp(line, word, strlen(word)) == 0;
}

int64_t moving_ai_count(const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    return end != text && *end == '\0' && value >= 0 && value <= LACAS_MAX_GRID_SIDE &&
                   value == floor(value)
               ? (int64_t)value
               : -1;
}
