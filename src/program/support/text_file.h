/* Reads lines of text as people save them: plain or gzip, UTF-8 or UTF-16, with any line ends. */
#ifndef LACAS_SUPPORT_TEXT_FILE_H
#define LACAS_SUPPORT_TEXT_FILE_H

#include "program/support/failure.h"
#include "solver/base/buffer.h"

enum { LONGEST_LINE = 4 << 20 };

typedef enum text_encoding { TEXT_BYTES, TEXT_UTF16_LITTLE, TEXT_UTF16_BIG } text_encoding;

/* Zero-initialise it. */
typedef struct text_file {
    const char *path; /* for messages */
    struct gzFile_s *stream;
    text_encoding encoding;
    int64_t line_number; /* of the last line read, from 1 */
    int64_t text_size;   /* of all lines so far */
    int64_t skipped_lines, skipped_size;
    buffer line;
    bool after_return;
    int32_t next, filled;
    unsigned char bytes[1 << 14];
} text_file;

/* "-" is standard input. A file of another format is refused, and the message names it. */
bool text_file_open(text_file *file, const char *path, failure *why);

/* The two halves of that. Between them, `bytes` has the file's beginning. */
bool text_file_peek(text_file *file, const char *path, failure *why);
bool text_file_check_format(const text_file *file, failure *why);

/* Whether opening `path` again would give the same bytes: it is no pipe, and not gzipped. */
bool text_file_is_plain(const text_file *file, const char *path);

/* Appends the bytes that are left, as they are. */
bool text_file_read_rest(text_file *file, buffer *content, failure *why);

/* Sets `*line` to the next line, without its end and valid until the next call, or to NULL after
 * the last. UTF-16 arrives as UTF-8; other bytes arrive as they are. */
bool text_file_next(text_file *file, char **line, failure *why);

/* Counts the last line as one without data. Fails once the file is little else. */
bool text_file_skip(text_file *file, failure *why);

void text_file_close(text_file *file);

/* Fails with "PATH:LINE: " and the rest. */
void complain_at(failure *why, const char *path, int64_t line, const char *format, ...)
    PRINTF_LIKE(4);

#define FAIL_AT(...) (complain_at(__VA_ARGS__), failure_false())

#endif
