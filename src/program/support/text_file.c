#include "program/support/text_file.h"

#include "program/support/foreign_format.h"
#include "program/support/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { END_OF_FILE = -1, BROKEN = -2 };

/* A spreadsheet may save a million empty rows after its data. A small gzip file can hold billions,
 * which would take minutes to skip. */
enum { SPARE_LINES = 2000000, SPARE_BYTES = 64 << 20 };

void complain_at(failure *why, const char *path, int64_t line, const char *format, ...) {
    char cause[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    failure_set(why, "%s:%" PRId64 ": %s", path, line, cause);
}

static bool refill(text_file *file, failure *why) {
    int error = Z_OK;
    file->next = 0;
    file->filled = gzread(file->stream, file->bytes, sizeof file->bytes);
    (void)gzerror(file->stream, &error);
    if (error == Z_ERRNO) {
        return FAIL_ERRNO(why, "cannot read %s", file->path);
    }
    return error == Z_OK ||
           FAIL(why, "cannot read %s: its gzip data is damaged or cut short", file->path);
}

static bool skip_mark(text_file *file, const char *mark) {
    const int32_t size = (int32_t)strlen(mark);
    const bool found = file->filled >= size && memcmp(file->bytes, mark, (size_t)size) == 0;
    file->next = found ? size : file->next;
    return found;
}

static gzFile open_stream(const char *path) {
    errno = ENOMEM;
    if (!is_standard_stream(path)) {
        return gzopen(path, "rb");
    }
    const int descriptor = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    gzFile stream = descriptor >= 0 ? gzdopen(descriptor, "rb") : NULL;
    if (stream == NULL && descriptor >= 0) {
        (void)close(descriptor);
    }
    return stream;
}

bool text_file_peek(text_file *file, const char *path, failure *why) {
    file->path = is_standard_stream(path) ? "standard input" : path;
    file->stream = open_stream(path);
    if (file->stream == NULL) {
        return FAIL_ERRNO(why, "cannot read %s", file->path);
    }
    if (!refill(file, why)) {
        return false;
    }
    /* Without a mark, UTF-16 shows in the zero half of its first letter. */
    const bool unmarked = file->filled >= 2 && (file->bytes[0] == 0) != (file->bytes[1] == 0);
    if (skip_mark(file, "\xff\xfe") || (unmarked && file->bytes[1] == 0)) {
        file->encoding = TEXT_UTF16_LITTLE;
    } else if (skip_mark(file, "\xfe\xff") || unmarked) {
        file->encoding = TEXT_UTF16_BIG;
    } else {
        (void)skip_mark(file, "\xef\xbb\xbf");
    }
    return true;
}

bool text_file_check_format(const text_file *file, failure *why) {
    return foreign_format_check(file->path, file->bytes, (size_t)file->filled, why);
}

bool text_file_open(text_file *file, const char *path, failure *why) {
    return text_file_peek(file, path, why) && text_file_check_format(file, why);
}

bool text_file_is_plain(const text_file *file, const char *path) {
    struct stat status;
    return !is_standard_stream(path) && gzdirect(file->stream) && stat(path, &status) == 0 &&
           S_ISREG(status.st_mode);
}

bool text_file_read_rest(text_file *file, buffer *content, failure *why) {
    bool ok = true;
    while (ok && file->filled > 0) {
        ok = (buffer_append(content, file->bytes + file->next,
                            (size_t)(file->filled - file->next)) ||
              FAIL_MEMORY(why)) &&
             refill(file, why);
    }
    return ok;
}

static inline int32_t next_byte(text_file *file, failure *why) {
    if (file->next == file->filled && !refill(file, why)) {
        return BROKEN;
    }
    return file->next < file->filled ? file->bytes[file->next++] : END_OF_FILE;
}

static int32_t bad_utf16(const text_file *file, failure *why) {
    complain_at(why, file->path, file->line_number, "the UTF-16 text is damaged or cut short");
    return BROKEN;
}

static int32_t next_unit(text_file *file, failure *why) {
    const int32_t first = next_byte(file, why);
    if (file->encoding == TEXT_BYTES || first < 0) {
        return first;
    }
    const int32_t second = next_byte(file, why);
    if (second < 0) {
        return second == BROKEN ? BROKEN : bad_utf16(file, why);
    }
    return file->encoding == TEXT_UTF16_LITTLE ? first | second << 8 : first << 8 | second;
}

/* A byte, or in UTF-16 a code point. */
static int32_t next_code(text_file *file, failure *why) {
    const int32_t unit = next_unit(file, why);
    if (unit < 0xd800 || unit > 0xdfff) {
        return unit;
    }
    const int32_t low = next_unit(file, why);
    if (unit > 0xdbff || low < 0xdc00 || low > 0xdfff) {
        return low == BROKEN ? BROKEN : bad_utf16(file, why);
    }
    return 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00);
}

static bool append_code(text_file *file, int32_t code) {
    const int32_t extra = code < 0x80 || file->encoding == TEXT_BYTES ? 0
                          : code < 0x800                              ? 1
                          : code < 0x10000                            ? 2
                                                                      : 3;
    unsigned char *bytes = buffer_extend(&file->line, extra + 1, 1);
    for (int32_t i = extra; bytes != NULL && i >= 0; i--, code >>= 6) {
        bytes[i] = (unsigned char)(i > 0       ? 0x80 | (code & 0x3f)
                                   : extra > 0 ? 0xff80 >> extra | code
                                               : code);
    }
    return bytes != NULL;
}

bool text_file_next(text_file *file, char **line, failure *why) {
    *line = NULL;
    file->line.size = 0;
    file->line_number++;
    int32_t code = next_code(file, why);
    code = code == '\n' && file->after_return ? next_code(file, why) : code;
    /* Old DOS programs end a file with Ctrl-Z. */
    for (; code >= 0 && code != '\n' && code != '\r' && code != 0x1a; code = next_code(file, why)) {
        if (code == 0 || file->line.size >= LONGEST_LINE) {
            return code == 0 ? FAIL_AT(why, file->path, file->line_number,
                                       "a zero byte; this is not UTF-8 or UTF-16 text")
                             : FAIL_AT(why, file->path, file->line_number,
                                       "the line is longer than %d bytes", LONGEST_LINE);
        }
        if (!append_code(file, code)) {
            return FAIL_MEMORY(why);
        }
    }
    file->after_return = code == '\r';
    if (code == BROKEN || (code == END_OF_FILE && file->line.size == 0)) {
        return code != BROKEN;
    }
    file->text_size += (int64_t)file->line.size;
    *line = buffer_append(&file->line, "", 1) ? file->line.data : NULL;
    return *line != NULL || FAIL_MEMORY(why);
}

bool text_file_skip(text_file *file, failure *why) {
    file->skipped_lines++;
    file->skipped_size += (int64_t)file->line.size;
    /* Each line of data earns room for more, as where every line is followed by blank ones. */
    enum { SKIPPED_PER_USED = 4 };
    if (file->skipped_lines >
        SPARE_LINES + SKIPPED_PER_USED * (file->line_number - file->skipped_lines)) {
        return FAIL_AT(why, file->path, file->line_number,
                       "more than %d lines are blank or comments", SPARE_LINES);
    }
    return file->skipped_size <=
               SPARE_BYTES + SKIPPED_PER_USED * (file->text_size - file->skipped_size) ||
           FAIL_AT(why, file->path, file->line_number,
                   "more than %d MiB are blank lines or comments", SPARE_BYTES >> 20);
}

void text_file_close(text_file *file) {
    if (file->stream != NULL) {
        (void)gzclose(file->stream);
    }
    file->stream = NULL;
    buffer_free(&file->line);
}
