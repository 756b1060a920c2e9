#include "program/support/escape.h"

#include "program/support/text.h"

#include <string.h>

/* The size of a character that can be shown, or 0. */
static size_t printable_size(const char *text) {
    const bool control = (unsigned char)text[0] < ' ' || text[0] == '\x7f' ||
                         (text[0] == '\xc2' && (unsigned char)text[1] < 0xa0);
    const bool forbidden =
        strncmp(text, "\xef\xbf\xbe", 3) == 0 || strncmp(text, "\xef\xbf\xbf", 3) == 0;
    return control || forbidden ? 0 : text_character_size(text);
}

static const char *write_character(FILE *stream, const char *text) {
    const size_t size = printable_size(text);
    if (stream != NULL) {
        (void)fwrite(size > 0 ? text : "?", 1, size > 0 ? size : 1, stream);
    }
    return text + (size > 0 ? size : 1);
}

size_t escape_plain(FILE *stream, const char *text, size_t most) {
    size_t count = 0;
    for (; *text != '\0' && count < most; count++) {
        text = write_character(stream, text);
    }
    return count;
}

void escape_markup(FILE *stream, const char *text, size_t most) {
    for (size_t count = 0; *text != '\0' && count < most; count++) {
        if (strchr("<>&\"'", *text) != NULL) {
            (void)fprintf(stream, "&#%d;", *text++);
        } else {
            text = write_character(stream, text);
        }
    }
    (void)fputs(*text != '\0' ? "&#8230;" : "", stream);
}

char *escape_cell(char *out, const char *text) {
    const char *first = text;
    while (*first == ' ') {
        first++;
    }
    *out++ = '"';
    if (*first != '\0' && strchr("=+-@\t\r\n", *first) != NULL) {
        *out++ = '\'';
    }
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            *out++ = '"';
        }
        *out++ = *text;
    }
    *out++ = '"';
    return out;
}
