/* Small helpers for text. */
#ifndef LACAS_SUPPORT_TEXT_H
#define LACAS_SUPPORT_TEXT_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* A new string, to be freed. NULL when out of memory. */
char *text_format(const char *format, ...) PRINTF_LIKE(1);

/* Appends text and keeps a terminator after it, which `size` does not count. */
bool buffer_print(buffer *bytes, const char *format, ...) PRINTF_LIKE(2);

/* The part of a path after its last slash. */
const char *text_file_name(const char *path);

/* The folder of a path as a new string: "." if it names none. NULL when out of memory. */
char *text_folder(const char *path);

/* Cuts spaces, no-break spaces, tabs and line ends from both ends, in place. */
char *text_trim(char *text);

/* The length of the valid UTF-8 sequence that starts here, or 0. */
size_t text_character_size(const char *text);

/* "" for one, and "s" otherwise. */
static inline const char *plural(int64_t count) {
    return count == 1 ? "" : "s";
}

/* The ending of a noun that may be "box". */
static inline const char *plural_of(const char *noun, int64_t count) {
    return count != 1 && noun[strlen(noun) - 1] == 'x' ? "es" : plural(count);
}

#endif
